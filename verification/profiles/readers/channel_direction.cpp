// Finds which way a channel runs through a file of two dimensions.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::detail {
namespace {

/// How well one coordinate would serve as the channel's length.
struct Candidate {
  double misfit = 0;     ///< how far its ends are from the domain's, over the domain's length
  double places = 0;     ///< its distinct values
  double variation = 0;  ///< the widest range of depth at one of them

  [[nodiscard]] bool spans_domain() const {
    return places > 1 && misfit <= std::max(1.01 / places, 0.05);
  }
};

Candidate candidate(const Table& table, Quantity axis, const Problem& problem) {
  const std::vector<double>& place = table.columns.at(axis).values;
  const std::vector<double>& h =
      table.columns.at(table.has(Quantity::h) ? Quantity::h : Quantity::eta).values;
  std::vector<std::pair<double, double>> points(place.size());
  for (std::size_t j = 0; j < place.size(); ++j) points[j] = {place[j], h[j]};
  std::ranges::sort(points, {}, &std::pair<double, double>::first);
  Candidate result{(std::abs(points.front().first - problem.domain.x.from) +
                    std::abs(points.back().first - problem.domain.x.to)) /
                   problem.domain.x.length()};
  for (std::size_t j = 0, first = 0; j < points.size(); ++j) {
    if (points[j].first != points[first].first) first = j;
    if (j == first) ++result.places;
    result.variation =
        std::max(result.variation, std::abs(points[j].second - points[first].second));
  }
  return result;
}

bool runs_along_y(const Table& table, const Problem& problem) {
  const Candidate x = candidate(table, Quantity::x, problem);
  const Candidate y = candidate(table, Quantity::y, problem);
  if (x.places == 1 || y.places == 1) return y.places > 1;
  if (x.spans_domain() != y.spans_domain()) return y.spans_domain();
  if (!x.spans_domain()) return y.misfit < x.misfit;
  // A square: the depth must be all but constant one way, and not the other.
  constexpr double kClearly = 100;
  if (x.variation > kClearly * y.variation) return true;
  if (y.variation > kClearly * x.variation || x.places == static_cast<double>(table.rows()))
    return false;
  throw InputError(table.origin +
                   ": ambiguous: both x and y span the domain; give the direction of the channel "
                   "with --along x or --along y");
}

/// Whether --columns says m or u, and not a name such as hu that is tied to x.
bool names_plain_flow(std::string_view request) {
  return std::ranges::any_of(split(request, ','), [](const std::string& item) {
    const std::string key = item.substr(0, item.find('='));
    return key == "m" || key == "u";
  });
}

void exchange(Table& table, Quantity one, Quantity other) {
  auto first = table.columns.extract(one);
  auto second = table.columns.extract(other);
  if (first) table.columns[other] = std::move(first.mapped());
  if (second) table.columns[one] = std::move(second.mapped());
}

/// If each x fills the same number of rows running, they are a channel's whose y was left out.
/// Those at an element's edges differ, for they have the domain's ends only once.
void number_rows_across(Table& table) {
  const std::vector<double>& x = table.position().values;
  const auto across = static_cast<std::size_t>(std::ranges::count(x, x.front()));
  if (!table.has(Quantity::x) || across < 2 || across == x.size() || x.size() % across != 0) return;
  Column y;
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (j > 0 && (x[j] == x[j - 1]) != (j % across != 0)) return;
    y.values.push_back(static_cast<double>(j % across));
  }
  table.columns[Quantity::y] = std::move(y);
}

}  // namespace

std::string orient_channel(Table& table, const Problem& problem, const ReadOptions& options) {
  using enum Quantity;
  if (!table.has(y)) {
    if (options.along == "y") {
      throw InputError(table.origin +
                       ": --along is y, but no column is known to hold y; name it with --columns");
    }
    table.columns.erase(my);
    table.columns.erase(v);
    number_rows_across(table);
    return table.has(y) ? "x" : "";
  }
  const bool has_x_flow = table.has(m) || table.has(u);
  const bool has_y_flow = table.has(my) || table.has(v);
  const bool along_y = options.along.empty() ? runs_along_y(table, problem) : options.along == "y";
  // The one flow that a user has named as m or u is the channel's.
  const bool is_named = along_y && !has_y_flow && names_plain_flow(options.columns);
  if (has_x_flow != has_y_flow && has_y_flow != along_y && !is_named) {
    throw InputError(
        fmt::format("{}: ambiguous: the channel runs along {}, but its only known flow is across "
                    "that; name the flow along it with --columns m=NAME or u=NAME",
                    table.origin, along_y ? "y" : "x"));
  }
  if (!along_y) return "x";
  if (is_named) table.notes.emplace_back("the flow that --columns names is taken to be along y");
  exchange(table, x, y);
  exchange(table, dx, dy);
  for (Position& corner : table.corners) std::swap(corner.x, corner.y);
  if (has_y_flow) {
    exchange(table, m, my);
    exchange(table, u, v);
  }
  return "y";
}

}  // namespace stepwell::readers::detail
