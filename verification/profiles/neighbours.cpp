#include "stepwell/verification/profiles/neighbours.hpp"

#include <algorithm>
#include <cmath>

namespace stepwell {

Neighbours::Neighbours(const Cells& cells, const Domain& domain) : cells_(cells), domain_(domain) {
  if (!domain.y) return;
  const Domain first = cells.box(0);
  const double aspect =
      domain.x.length() / first.x.length() * first.y->length() / domain.y->length();
  const auto count = static_cast<double>(cells.count());
  const double columns = std::clamp(std::round(std::sqrt(count * aspect)), 1.0, count);
  columns_ = static_cast<std::size_t>(columns);
  rows_ = static_cast<std::size_t>(std::round(count / columns));
  bins_.resize((columns_ + 2) * (rows_ + 2));
  for (std::size_t j = 0; j < cells.count(); ++j)
    bins_[bin_of(j)] = static_cast<std::uint32_t>(j + 1);
}

std::size_t Neighbours::bin_of(std::size_t cell) const {
  const auto index = [](double place, const Extent& axis, std::size_t bins) {
    const double share = std::clamp((place - axis.from) / axis.length(), 0.0, 1.0);
    return 1 + std::min(static_cast<std::size_t>(share * static_cast<double>(bins)), bins - 1);
  };
  return index(cells_.y[cell], *domain_.y, rows_) * (columns_ + 2) +
         index(cells_.x[cell], domain_.x, columns_);
}

std::array<Neighbours::Pair, 2> Neighbours::of(std::size_t cell) const {
  if (bins_.empty())
    return {{{cell == 0 ? 0 : cell - 1, std::min(cell + 1, cells_.count() - 1)}, {cell, cell}}};
  const std::size_t own = bin_of(cell);
  const auto in = [&](std::size_t bin) { return bins_[bin] == 0 ? cell : bins_[bin] - 1; };
  return {{{in(own - 1), in(own + 1)}, {in(own - columns_ - 2), in(own + columns_ + 2)}}};
}

}  // namespace stepwell
