#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "stepwell/lib/mesh.hpp"
#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

/// A spacing this many times its neighbours' has lost a row, which would exactly double it.
constexpr double kGapRatio = 1.9;

class Placer {
 public:
  Placer(const Table& table, const Problem& problem)
      : table_(table),
        x_(table.position().values),
        low_(problem.domain.x.from),
        high_(problem.domain.x.to),
        jumps_(problem.jumps),
        slack_(position_slack(table.position(), problem.domain.x)) {}

  [[nodiscard]] Placement place() const {
    if (x_.size() < 2) refuse_domain(x_.front(), x_.back());
    if (table_.has(Quantity::x) && table_.has(Quantity::dx))
      return {x_, table_.columns.at(Quantity::dx).values};
    Placement result = table_.has(Quantity::x) ? place_points() : place_between_edges();
    if (const double jump = jump_within(low_, result.x.front())
                                .value_or(jump_within(result.x.back(), high_).value_or(NAN));
        !std::isnan(jump)) {
      throw InputError(
          fmt::format("{}: has no row on one side of the step at x = {}", table_.origin, jump));
    }
    return result;
  }

 private:
  /// A jump of the problem's data in (from, to].
  [[nodiscard]] std::optional<double> jump_within(double from, double to) const {
    const auto jump = std::ranges::upper_bound(jumps_, from);
    return jump != jumps_.end() && *jump <= to ? std::optional(*jump) : std::nullopt;
  }

  /// How far the rows lie from low + (j + offset) (high - low) / intervals.
  [[nodiscard]] double departure(double offset, std::size_t intervals) const {
    const double width = (high_ - low_) / static_cast<double>(intervals);
    double worst = 0;
    for (std::size_t j = 0; j < x_.size(); ++j) {
      worst = std::max(worst, std::abs(x_[j] - (low_ + (static_cast<double>(j) + offset) * width)));
    }
    return worst;
  }

  /// Uniform rows take their exact places, which undoes the rounding of x.
  [[nodiscard]] Placement uniform(bool nodes) const {
    const auto mesh = Mesh<double>::uniform(low_, high_, x_.size() - (nodes ? 1 : 0));
    Placement result{{}, std::vector(x_.size(), mesh.width(0)), nodes, true};
    result.x.reserve(x_.size());
    for (std::size_t j = 0; j < x_.size(); ++j) {
      const double x = nodes ? mesh.edge(j) : mesh.centre(j);
      const double reach = nodes ? 1e-6 * mesh.width(0) : 0;
      result.x.push_back(jump_within(x - reach, x + reach).value_or(x));
    }
    if (nodes) result.width.front() = result.width.back() = mesh.width(0) / 2;
    return result;
  }

  [[nodiscard]] Placement place_points() const {
    const double as_cells = departure(0.5, x_.size());
    const double as_nodes = departure(0, x_.size() - 1);
    const double shift = std::min(as_cells, as_nodes);
    // Rounding scatters rows. If they are even, they were put where they are, however short.
    const bool is_shifted = shift > 0.1 * (x_[1] - x_[0]) && is_evenly_spaced(1e-3 * shift);
    if (shift <= slack_ && !is_shifted) return uniform(as_nodes < as_cells);
    if (is_shifted) refuse_domain(x_.front(), x_.back());

    const std::size_t last = x_.size() - 1;
    const double left_gap = x_[0] - low_;
    const double right_gap = high_ - x_[last];
    const bool nodes = std::max(std::abs(left_gap), std::abs(right_gap)) <= slack_;
    // A centre lies half its own cell from the end, which is less than the way to the next centre.
    const auto is_centre = [](double gap, double spacing) {
      return gap > 0.1 * spacing && gap < 0.9 * spacing;
    };
    if (!nodes && (!is_centre(left_gap, x_[1] - x_[0]) ||
                   !is_centre(right_gap, x_[last] - x_[last - 1]) || is_evenly_spaced(slack_))) {
      refuse_domain(x_[0], x_[last]);
    }
    refuse_gaps_and_repeats(nodes);
    Placement result{x_, {}, nodes};
    // Of two values at one node, the first belongs to its left.
    for (std::size_t j = 0; j < last; ++j) {
      if (x_[j] == x_[j + 1]) result.x[j] = std::nextafter(x_[j], low_);
    }
    if (!nodes) result.width = widths_from_centres();
    if (result.width.empty()) result.width = widths_from_midpoints(nodes);
    return result;
  }

  /// Even rows that are neither the domain's centres nor its nodes belong to another domain.
  [[nodiscard]] bool is_evenly_spaced(double slack) const {
    const double spacing = (x_.back() - x_.front()) / static_cast<double>(x_.size() - 1);
    for (std::size_t j = 0; j < x_.size(); ++j) {
      if (std::abs(x_[j] - x_[0] - static_cast<double>(j) * spacing) > slack) return false;
    }
    return true;
  }

  /// Each centre mirrors its left edge into its right one. Empty unless that ends on the domain's
  /// end and the rounding of x, which each mirroring passes on twice over, stays far below a cell.
  [[nodiscard]] std::vector<double> widths_from_centres() const {
    const double drift = 2 * static_cast<double>(x_.size()) *
                         (table_.position().rounding +
                          1e-15 * std::max({high_ - low_, std::abs(low_), std::abs(high_)}));
    std::vector<double> widths;
    double edge = low_;
    for (const double centre : x_) {
      widths.push_back(2 * (centre - edge));
      if (widths.back() <= 1e3 * drift) return {};
      edge += widths.back();
    }
    return std::abs(edge - high_) <= drift ? widths : std::vector<double>{};
  }

  [[nodiscard]] std::vector<double> widths_from_midpoints(bool nodes) const {
    std::vector<double> widths;
    double edge = low_;
    for (std::size_t j = 0; j + 1 < x_.size(); ++j) {
      const auto jump = nodes ? std::nullopt : jump_within(x_[j], std::nextafter(x_[j + 1], low_));
      const double next = std::clamp(jump.value_or((x_[j] + x_[j + 1]) / 2), low_, high_);
      widths.push_back(next - edge);
      edge = next;
    }
    widths.push_back(high_ - edge);
    return widths;
  }

  void refuse_gaps_and_repeats(bool nodes) const {
    // Before row j. Beyond an end it is the outer cell's width, or for nodes the next but one.
    const auto spacing = [&](std::size_t j) {
      if (j == 0) return nodes ? x_[2] - x_[1] : 2 * (x_[0] - low_);
      if (j < x_.size()) return x_[j] - x_[j - 1];
      return nodes ? x_[j - 2] - x_[j - 3] : 2 * (high_ - x_.back());
    };
    for (std::size_t j = 1; j < x_.size(); ++j) {
      if (spacing(j) == 0 && (!nodes || (j > 1 && spacing(j - 1) == 0))) {
        throw error_at(table_.origin, table_.lines[j],
                       fmt::format("x = {} is repeated; drop the row or print more digits", x_[j]));
      }
      if (x_.size() < 3) continue;
      const auto [narrow, wide] = std::minmax({spacing(j - 1), spacing(j + 1)});
      // Between the nodes of a high-order element spacings do vary so, but they do it throughout.
      if (narrow > 0 && spacing(j) > kGapRatio * wide + 2 * slack_ && is_even_beside(j)) {
        throw error_at(table_.origin, table_.lines[j],
                       fmt::format("rows are missing between x = {} and {}", x_[j - 1], x_[j]));
      }
    }
  }

  /// Whether three rows on either side of the spacing before row j are about evenly spaced.
  [[nodiscard]] bool is_even_beside(std::size_t j) const {
    const auto is_even = [&](std::size_t middle) {
      const double ratio = (x_[middle + 1] - x_[middle]) / (x_[middle] - x_[middle - 1]);
      return ratio > 1 / 1.3 && ratio < 1.3;
    };
    return (j >= 3 && is_even(j - 2)) || (j + 2 < x_.size() && is_even(j + 1));
  }

  [[nodiscard]] Placement place_between_edges() const {
    const bool has_left = table_.has(Quantity::x_left);
    const bool has_both = has_left && table_.has(Quantity::x_right);
    std::vector<double> edges = x_;
    if (has_both) {
      const Column& right = table_.columns.at(Quantity::x_right);
      for (std::size_t j = 1; j < x_.size(); ++j) {
        if (std::abs(right.values[j - 1] - x_[j]) <= 2 * slack_ + right.rounding) continue;
        throw error_at(table_.origin, table_.lines[j],
                       fmt::format("rows are missing or overlap between x = {} and {}",
                                   right.values[j - 1], x_[j]));
      }
      edges.push_back(right.values.back());
    } else {
      edges.insert(has_left ? edges.end() : edges.begin(), has_left ? high_ : low_);
    }
    const std::size_t last = x_.size();
    const bool hides_gap =
        has_left ? edges[last] - edges[last - 1] > kGapRatio * (edges[last - 1] - edges[last - 2])
                 : edges[1] - edges[0] > kGapRatio * (edges[2] - edges[1]);
    const bool covers =
        std::abs(edges[0] - low_) <= slack_ && std::abs(edges[last] - high_) <= slack_;
    if (!covers || (!has_both && hides_gap)) {
      refuse_domain(x_.front(), has_both ? edges[last] : x_.back());
    }
    if (departure(has_left ? 0 : 1, x_.size()) <= slack_) return uniform(false);
    if (!has_both) refuse_gaps_and_repeats(true);
    Placement result;
    for (std::size_t j = 0; j < last; ++j) {
      if (!(edges[j] < edges[j + 1])) {
        throw error_at(table_.origin, table_.lines[j], "the cell has no width");
      }
      result.x.push_back(edges[j] / 2 + edges[j + 1] / 2);
      result.width.push_back(edges[j + 1] - edges[j]);
    }
    return result;
  }

  [[noreturn]] void refuse_domain(double first, double last) const {
    const double spacing = x_.size() < 2 ? 0 : x_[1] - x_[0];
    const std::string extent =
        fmt::format("its {} rows run from x = {} to {}, but --domain is {},{}", x_.size(),
                    place_text(first, spacing / 100), place_text(last, spacing / 100), low_, high_);
    const bool inside = first >= low_ - slack_ && last <= high_ + slack_;
    const bool starts_right = first - low_ < 0.9 * spacing;
    const bool ends_right = high_ - last < 0.9 * spacing;
    if (table_.has(Quantity::x) && x_.size() >= 2) {
      for (const auto& [offset, edge] : {std::pair{0, "x_left"}, {1, "x_right"}}) {
        if (departure(offset, x_.size()) > std::min(slack_, spacing / 4)) continue;
        throw InputError(fmt::format(
            "{}: ambiguous: {}. Either it is truncated by one node, or x is a cell's edge; then "
            "say so with --columns {}=NUMBER",
            table_.origin, extent, edge));
      }
    }
    if (inside && starts_right != ends_right) {
      throw InputError(
          fmt::format("{}: the file is truncated, or its domain contradicts the "
                      "problem: {}{}",
                      table_.origin, extent, table_.domain_hint));
    }
    throw InputError(fmt::format("{}: the domain contradicts the problem: {}{}{}", table_.origin,
                                 extent, inside ? "" : " (leave out any ghost cells)",
                                 table_.domain_hint));
  }

  const Table& table_;
  const std::vector<double>& x_;
  double low_;
  double high_;
  const std::vector<double>& jumps_;
  double slack_;
};

}  // namespace

double position_slack(const Column& x, const Extent& domain) {
  // It may have been computed in single precision, whatever digits it shows. Far from the origin,
  // as on a map, that could be more than a cell, so there it counts in full only if the positions
  // are such numbers.
  const double size = std::max(std::abs(domain.from), std::abs(domain.to));
  const double length = domain.length();
  const bool is_single =
      size < std::numeric_limits<float>::max() && std::ranges::all_of(x.values, [&](double value) {
        return std::abs(value) <= 2 * size &&
               std::abs(value - static_cast<float>(value)) <= x.rounding + 1e-15 * size;
      });
  const double single = is_single ? single_rounding(x.values) : 0;
  const double share = 0.02 * length / static_cast<double>(x.values.size());
  return x.rounding + std::min(3e-7 * size, std::max({3e-7 * length, single, share}));
}

Placement place(const Table& table, const Problem& problem) {
  return Placer(table, problem).place();
}

}  // namespace stepwell::readers::detail
