// On a mapped grid, Clawpack's headers give only the computational interval.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

/// Whether GeoClaw's grid.data, with its line "2 =: grid_type", says that the grid is mapped.
std::optional<bool> states_mapping(const std::optional<std::string>& grid,
                                   std::string_view origin) {
  if (!grid) return std::nullopt;
  for (Lines lines(*grid, origin); lines.next();) {
    const Fields fields = split_fields(lines.text(), kBlanks);
    if (fields.size() < 3 || fields[2] != "grid_type") continue;
    if (const auto type = parse_number(fields[0])) return type->value != 0;
  }
  return std::nullopt;
}

/// The number of edges, and then a row for each that starts with its x.
Column listed_edges(std::string_view text, const std::string& origin) {
  std::optional<double> count;
  ColumnBuilder edges;
  for (Lines lines(text, origin); lines.next();) {
    const Fields fields = split_fields(lines.text(), kBlanks);
    if (fields.empty() || fields[0].starts_with('#')) continue;
    const std::optional<Printed> number = parse_number(fields[0]);
    if (!number || !std::isfinite(number->value))
      throw lines.error(excerpt(fields[0]) + " is not a number");
    if (count) edges.add(*number);
    if (!count) count = number->value;
  }
  if (count != static_cast<double>(edges.size())) {
    throw InputError(fmt::format("{}: is truncated or damaged: it announces {} edges, but has {}",
                                 origin, count.value_or(0), edges.size()));
  }
  return edges.finish();
}

/// Sums capacity times dx from the domain's left end. Empty unless that reaches its right end.
std::optional<Column> summed_edges(const Table& table, const Column& capacity,
                                   const Problem& problem) {
  const Column& left = table.columns.at(Quantity::x_left);
  const Column& right = table.columns.at(Quantity::x_right);
  Column edges{{0}};
  for (std::size_t j = 0; j < table.rows(); ++j) {
    edges.values.push_back(edges.values.back() +
                           capacity.values[j] * (right.values[j] - left.values[j]));
  }
  const double length = problem.domain.x.length();
  const double interval = right.values.back() - left.values.front();
  const double sum = edges.values.back();
  edges.rounding = std::min(
      capacity.rounding * interval + (left.rounding / interval + 1e-12) * length, 1e-4 * length);
  if (!(std::abs(sum - length) <= edges.rounding)) return std::nullopt;
  for (double& edge : edges.values) edge = problem.domain.x.from + edge / sum * length;
  return edges;
}

void set_edges(Table& table, Column edges, const Problem& problem) {
  // An edge that printing has moved off a step goes back to it.
  for (const double jump : problem.jumps) {
    double& nearest = *std::ranges::min_element(edges.values, {},
                                                [&](double edge) { return std::abs(edge - jump); });
    if (std::abs(nearest - jump) <= std::min(edges.rounding, 1e-6 * problem.domain.x.length()))
      nearest = jump;
  }
  table.columns[Quantity::x_left] = {{edges.values.begin(), edges.values.end() - 1},
                                     edges.rounding};
  table.columns[Quantity::x_right] = {{edges.values.begin() + 1, edges.values.end()},
                                      edges.rounding};
}

}  // namespace

std::string named_edge_file(std::string_view grid) {
  for (Lines lines(grid, "grid.data"); lines.next();) {
    const std::size_t sign = lines.text().rfind("=:");
    if (sign == std::string_view::npos ||
        !trim(lines.text().substr(sign + 2)).starts_with("fname_celledges"))
      continue;
    // One field, whatever blanks the path has, without its quotes.
    const Fields path = split_fields(lines.text().substr(0, sign), '\n');
    if (!path.empty()) return std::string(path[0]);
  }
  return {};
}

void map_clawpack_cells(Table& table, const Problem& problem, const Companions& companions,
                        const std::optional<Column>& capacity) {
  const std::optional<bool> is_mapped = states_mapping(companions.grid, table.origin);
  if (is_mapped == false) return;
  const Column& right = table.columns.at(Quantity::x_right);
  const bool is_unit = table.position().values.front() == 0 &&
                       std::abs(right.values.back() - 1) <= right.rounding + 1e-12;
  const std::optional<Column> summed =
      capacity ? summed_edges(table, *capacity, problem) : std::nullopt;
  const std::string& file = companions.edge_file;
  if (companions.cell_edges) {
    Column edges = listed_edges(*companions.cell_edges, table.origin + "'s " + file);
    if (edges.values.size() == table.rows() + 1) {
      for (std::size_t j = 0; summed && j < edges.values.size(); ++j) {
        const double gap =
            (edges.values[j] - edges.values[0]) - (summed->values[j] - problem.domain.x.from);
        if (std::abs(gap) <=
            2 * (edges.rounding + summed->rounding) + 1e-6 * problem.domain.x.length())
          continue;
        throw InputError(
            fmt::format("{}: {} and the capacity in fort.a disagree at edge {}; remove "
                        "the one that is of another run",
                        table.origin, file, j + 1));
      }
      table.format += ", edges from " + file;
      return set_edges(table, std::move(edges), problem);
    }
    const std::string mismatch = fmt::format("its {} has {} edges for its {} cells", file,
                                             edges.values.size(), table.rows());
    if (is_unit && !summed) throw InputError(table.origin + ": " + mismatch);
    table.notes.push_back(mismatch + ", and is not read");
  }
  if (capacity && std::ranges::all_of(capacity->values, [](double one) { return one == 1; }))
    return;
  if (summed) {
    table.format += ", widths from the capacity in fort.a";
    return set_edges(table, *summed, problem);
  }
  if (is_mapped == true || (capacity && is_unit)) {
    throw InputError(table.origin + ": the grid is mapped, but no " + file +
                     " lies beside it, and no capacity "
                     "in fort.a adds up to the length of the domain");
  }
  if (capacity && std::ranges::min(capacity->values) != std::ranges::max(capacity->values)) {
    table.notes.emplace_back(
        "the second value in fort.a is no capacity of this domain, so the cells are taken as its "
        "header gives them");
  }
  if (!is_unit) return;
  const std::string advice =
      "0 to 1 is also the computational interval of a mapped grid, which needs its celledges.data "
      "or fort.a beside it";
  table.domain_hint = ". But " + advice;
  table.notes.push_back("its cells are taken as its header gives them, but " + advice);
}

}  // namespace stepwell::readers::detail
