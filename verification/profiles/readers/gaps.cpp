// What a masked value means: a bank, a ghost cell, dry land, or a fault.

#include "stepwell/verification/profiles/readers/gaps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/plane.hpp"

namespace stepwell::readers::detail {
namespace {

class GapSettler {
 public:
  GapSettler(Table& table, Gaps gaps, const Problem& problem)
      : table_(table),
        gaps_(std::move(gaps)),
        depth_(table.has(Quantity::h) ? Quantity::h : Quantity::eta),
        problem_(problem),
        level_(table.columns.at(depth_).values),
        masked_(gaps_.of.at(depth_)),
        is_margin_(table.rows()) {
    const Quantity first = table.columns.begin()->first;
    if (first < Quantity::h) axes_.push_back(first);
    if (table.has(Quantity::y)) axes_.push_back(Quantity::y);
    std::ranges::stable_sort(axes_, {}, [&](Quantity axis) {
      const auto [low, high] = std::ranges::minmax(table.columns.at(axis).values);
      const double misfit =
          std::abs(low - problem.domain.x.from) + std::abs(high - problem.domain.x.to);
      return std::isnan(misfit) ? HUGE_VAL : misfit;
    });
    for (std::size_t row = 0; row < table.rows(); ++row) deepest_ = std::max(deepest_, depth(row));
  }

  void settle() {
    if (problem_.domain.y) {
      for (std::size_t row = 0; row < table_.rows(); ++row)
        is_margin_[row] = masked_[row] != Gap::none && !is_inside(row);
      restore_dry_land();
    } else {
      if (axes_.size() > 1) mark_margin(axes_[1]);
      restore_dry_land();
      mark_margin(axes_[0]);
    }
    std::vector<std::size_t> kept;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (is_margin_[row]) continue;
      kept.push_back(row);
      for (const auto& [quantity, gaps] : gaps_.of) {
        if (gaps[row] != Gap::none) settle_value(quantity, gaps[row], row);
      }
    }
    if (film_ > 0) {
      table_.notes.push_back(fmt::format(
          "its flow is masked in water up to {:.2g} deep, and is taken as none there", film_));
    }
    if (kept.size() == table_.rows()) return;
    table_.notes.push_back(
        fmt::format("{} points at its margins hold the fill value, and are left out",
                    table_.rows() - kept.size()));
    table_.domain_hint += "; " + table_.notes.back();
    table_.select(kept);
  }

 private:
  [[nodiscard]] Position place(std::size_t row) const {
    return problem_.domain.y ? place_of(table_, row) : table_.columns.at(axes_[0]).values[row];
  }
  [[nodiscard]] bool is_inside(std::size_t row) const {
    const Position own = place(row);
    const Position nearest = within(problem_.domain, own);
    return own.x == nearest.x && own.y == nearest.y;
  }

  /// What the level is where there is no water.
  [[nodiscard]] double floor(std::size_t row) const {
    if (depth_ == Quantity::h) return 0;
    if (table_.has(Quantity::b)) return table_.columns.at(Quantity::b).values[row];
    return is_inside(row) ? problem_.bed(place(row)) : NAN;
  }
  [[nodiscard]] double depth(std::size_t row) const { return level_[row] - floor(row); }
  [[nodiscard]] bool is_nearly_dry(std::size_t row) const {
    return depth(row) <= kNearlyDry * deepest_ + table_.columns.at(depth_).rounding;
  }

  /// Marks the masked points beyond the outermost values along an axis: banks, or ghost cells.
  void mark_margin(Quantity axis) {
    const std::vector<double>& places = table_.columns.at(axis).values;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (std::size_t j = 0; j < places.size(); ++j) {
      if (std::isnan(level_[j])) continue;
      low = std::min(low, places[j]);
      high = std::max(high, places[j]);
    }
    for (std::size_t j = 0; j < places.size() && low <= high; ++j) {
      // Within the domain, a NaN is a run that blew up, whatever the file calls it.
      const bool is_fault = axis == axes_[0] && is_inside(j) && masked_[j] != Gap::fill;
      if (masked_[j] != Gap::none && !is_fault && (places[j] < low || places[j] > high))
        is_margin_[j] = true;
    }
  }

  /// A masked depth is none if the exact water is thin, or ends nearby, wherever it is masked.
  void restore_dry_land() {
    std::vector<std::size_t> inside;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (!is_margin_[row] && is_inside(row)) inside.push_back(row);
    }
    std::vector<std::size_t> rows = inside;
    std::erase_if(rows, [&](std::size_t row) { return masked_[row] == Gap::none; });
    if (rows.empty() || !(deepest_ > 0)) return;
    const std::vector<ExactSolution> solutions = problem_.solve();
    const auto is_under = [&](double limit, const Position& near) {
      const Position own = within(problem_.domain, near);
      return std::ranges::any_of(
          solutions, [&](const ExactSolution& exact) { return exact.at(own).h <= limit; });
    };
    const auto land =
        std::ranges::count_if(inside, [&](std::size_t row) { return is_under(0, place(row)); });
    // A coarse mesh puts a shore a cell or two from its place, and a front lags in thin water.
    const double reach = problem_.domain.x.length() / 20;
    const double across = problem_.domain.y ? problem_.domain.y->length() / 20 : 0;
    const auto is_land = [&](std::size_t row) {
      const auto [x, y] = place(row);
      return is_under(0, {x, y}) || is_under(0, {x - reach, y}) || is_under(0, {x + reach, y}) ||
             (across > 0 && (is_under(0, {x, y - across}) || is_under(0, {x, y + across}))) ||
             (is_under(deepest_ / 10, {x, y}) && land > 0);
    };
    for (const std::size_t row : rows) {
      if (masked_[row] == Gap::invalid || !is_land(row)) return;
    }
    // A writer that masks dry cells leaves no depth of 0, and masks much of the land. A run that
    // has just blown up at a front does neither.
    if (masked_[rows[0]] == Gap::nan &&
        (4 * std::ssize(rows) < land ||
         std::ranges::any_of(inside, [&](std::size_t row) { return depth(row) == 0; })))
      return;
    for (const std::size_t row : rows) {
      level_[row] = floor(row);
      masked_[row] = Gap::none;
    }
    table_.notes.push_back(fmt::format(
        "{} masked points lie on or beside the problem's dry land, and are taken as dry",
        rows.size()));
  }

  /// Whether a face of this cell is a wall or a shore.
  [[nodiscard]] bool is_closed(std::size_t row) const {
    const auto is_land = [&](std::size_t other) {
      return std::isnan(level_[other]) || is_nearly_dry(other);
    };
    return std::ranges::any_of(gaps_.staggered, [&](const Stride& axis) {
      const std::size_t index = row / axis.stride % axis.length;
      return index == 0 || index + 1 == axis.length || is_land(row - axis.stride) ||
             is_land(row + axis.stride);
    });
  }

  void settle_value(Quantity quantity, Gap gap, std::size_t row) {
    const bool is_flow = kind_of(quantity) == Quantity::m || kind_of(quantity) == Quantity::my;
    // Beside h, these serve only as cross-checks.
    if (depth_ == Quantity::h && (quantity == Quantity::b || quantity == Quantity::eta)) return;
    if (gap == Gap::face && (is_nearly_dry(row) || is_closed(row))) return;
    if (is_flow && is_nearly_dry(row)) {
      table_.columns.at(quantity).values[row] = 0;
      film_ = std::max(film_, depth(row));
      return;
    }
    if (gap == Gap::nan && (is_flow || quantity == depth_)) return;  // unstable
    throw InputError(
        fmt::format("{}: {} {} at point {} of {}, so a value is missing{}", table_.origin,
                    gaps_.names.at(quantity),
                    gap == Gap::invalid ? "is outside its valid_range, valid_min or valid_max"
                                        : "holds its fill value",
                    row + 1, table_.rows(),
                    gap == Gap::invalid
                        ? ""
                        : " (by " + gaps_.marks + "); write 0 where there is no water or no flow"));
  }

  Table& table_;
  Gaps gaps_;
  Quantity depth_;
  const Problem& problem_;
  std::vector<double>& level_;  ///< h, or else eta
  std::vector<Gap>& masked_;    ///< the level's gaps
  std::vector<bool> is_margin_;
  std::vector<Quantity> axes_;  ///< first the one that best spans the domain
  double deepest_ = 0;
  double film_ = 0;
};

}  // namespace

void settle_gaps(Table& table, Gaps gaps, const Problem& problem) {
  GapSettler(table, std::move(gaps), problem).settle();
}

}  // namespace stepwell::readers::detail
