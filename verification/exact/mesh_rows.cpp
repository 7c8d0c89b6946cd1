#include "stepwell/verification/exact/mesh_rows.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/oracle/plane/proven_points.hpp"
#include "stepwell/verification/problems/plane.hpp"

namespace stepwell::reference {
namespace {

using oracle::detail::PlaneState;
using oracle::detail::ProvenPoints;
using oracle::detail::to_rational;

/// A file's number stands for the shortest decimal that reads as it, which is also what is printed.
std::string shortest(double number) { return fmt::format("{}", number + 0.0); }
mpq_class as_written(double number) { return to_rational(oracle::Decimal::from_double(number)); }

/// The centres of uniform cells along one axis.
struct Centres {
  std::vector<mpq_class> exact;
  std::vector<std::string> printed;

  Centres(const std::pair<oracle::Decimal, oracle::Decimal>& range, std::size_t count,
          ProvenPoints& points) {
    const mpq_class from = to_rational(range.first);
    const mpq_class half = (to_rational(range.second) - from) / (2 * count);
    for (std::size_t k = 0; k < count; ++k) {
      exact.emplace_back(from + half * (2 * k + 1));
      printed.push_back(points.print(exact.back()));
    }
  }
};

/// In the plane the columns are x, y, h, mx, my and b; on a line, x, h, m and b.
void put_state(PlaneState<std::string> state, bool in_plane, std::span<std::string> row) {
  std::size_t column = in_plane ? 2 : 1;
  row[column++] = std::move(state.h);
  row[column++] = std::move(state.mx);
  if (in_plane) row[column++] = std::move(state.my);
  row[column] = std::move(state.b);
}

void for_each_outline(const Cells& cells, const std::function<void(std::size_t, Outline)>& visit) {
  for (std::size_t j = 0; j < cells.count(); ++j) {
    if (const auto& first = cells.first_corner; !first.empty()) {
      visit(j, Outline(cells.corners).subspan(first[j], first[j + 1] - first[j]));
      continue;
    }
    const auto [x, y] = cells.box(j);
    visit(j, std::array<Position, 4>{
                 {{x.from, y->from}, {x.to, y->from}, {x.to, y->to}, {x.from, y->to}}});
  }
}

/// The greatest ratio of a cell's reach from the origin to its thickness. Rounding moves a corner
/// or a jump by a few units of the reach, and so moves that share of the cell across a jump.
double worst_slenderness(const Cells& cells, const Domain& domain) {
  const double reach = std::max({std::abs(domain.x.from), std::abs(domain.x.to),
                                 std::abs(domain.y->from), std::abs(domain.y->to)});
  double worst = 0;
  for_each_outline(cells, [&](std::size_t j, Outline cell) {
    double diameter = 0;
    for (const Position& a : cell) {
      for (const Position& b : cell)
        diameter = std::max(diameter, std::hypot(a.x - b.x, a.y - b.y));
    }
    worst = std::max(worst, reach * diameter / cells.size[j]);
  });
  return worst;
}

/// To the nearest multiple of 10^place, and to at most `digits` digits.
std::string rounded_text(double value, int place, int digits) {
  const double unit = std::pow(10.0, place);
  if (std::abs(value) <= unit / 2) return "0";
  if (std::abs(value) < unit) value = std::copysign(unit, value);
  const int held = static_cast<int>(std::floor(std::log10(std::abs(value)))) - place + 1;
  return fmt::format("{:.{}g}", value, std::clamp(held, 1, digits));
}

/// Returns what writes h, mx, my and b of a cell, and sets the rows' error and digits.
auto plane_means(const Case& posed, const Cells& cells, int digits, MeshRows& rows) {
  const Problem problem = pose(posed);
  const ExactSolution exact = problem.time > 0 ? problem.solve().at(rows.chosen.number - 1)
                                               : solution_of("", start_of(posed));
  const std::shared_ptr<const PlaneFlow> start = start_of(posed);
  const auto means = std::make_shared<std::vector<std::array<double, 4>>>(cells.count());
  double depth = 0;
  double discharge = 0;
  double bed = 0;
  for_each_outline(cells, [&](std::size_t j, Outline cell) {
    stepwell::detail::stop_if_cancelled();
    const Water water = exact.over(cell);
    (*means)[j] = {water.h, water.mx, water.my, state_over(*start, cell).b};
    depth = std::max(depth, water.h);
    discharge = std::max(discharge, std::hypot(water.mx, water.my));
    bed = std::max(bed, std::abs((*means)[j][3]));
  });
  // Values and quadrature are good to 1e-14 of the flow's size. A channel's come from the quick
  // path of its benchmark, which has been seen 1e-11 off.
  const bool is_channel =
      is_turned(posed) && category(posed) == Category::benchmark && posed.kind != kSimpleWave;
  const double share = (is_channel ? 1e-11 : 2e-14) + 4 * std::numeric_limits<double>::epsilon() *
                                                          worst_slenderness(cells, problem.domain);
  discharge = std::max(discharge, depth * std::sqrt(problem.physics.gravity * depth));
  bed = std::max(bed, depth);
  // A lake's h and b are rounded alike, so that it stays level.
  const std::array sizes{problem.is_lake ? bed : depth, discharge, discharge, bed};
  std::array<int, 4> places{};
  rows.error.emplace();
  rows.digits = 1;
  for (std::size_t k = 0; k < places.size(); ++k) {
    const double size = sizes[k] > 0 ? sizes[k] : 1;
    // Half a unit is for the rounding.
    places[k] = static_cast<int>(std::ceil(std::log10(2 * share * size)));
    (*rows.error)[k] = oracle::Decimal::parse(fmt::format("1e{}", places[k])).value();
    rows.digits =
        std::max(rows.digits, static_cast<int>(std::floor(std::log10(size))) - places[k] + 1);
  }
  rows.digits = std::min(rows.digits, digits);
  return [=](std::size_t j) {
    const auto text = [&](std::size_t k) {
      return rounded_text((*means)[j][k], places[k], digits);
    };
    return PlaneState<std::string>{text(0), text(1), text(2), text(3)};
  };
}

void require_shapes(const Cells& cells) {
  const bool has_shapes = cells.dimensions() == 1 || !cells.width.empty() || !cells.corners.empty();
  if (!cells.size.empty() && has_shapes) return;
  throw InputError(
      "--average: the file does not give its cells' shapes, so only point values can be had; "
      "means need a grid, or each cell's corners");
}

}  // namespace

std::shared_ptr<ProvenPoints> proven_points(const Case& posed, std::size_t solution, int digits) {
  if (is_plane(posed) && !is_turned(posed))
    return std::make_shared<ProvenPoints>(plane_benchmark_of(posed), digits);
  if (category(posed) == Category::benchmark)
    return std::make_shared<ProvenPoints>(benchmark_of(line_of(posed)), heading_of(posed), digits);
  return std::make_shared<ProvenPoints>(
      oracle::detail::Dam{posed.problem, posed.v_left, posed.v_right, posed.time, solution},
      heading_of(posed), digits);
}

MeshRows mesh_rows(const Case& posed, const MeshRequest& request) {
  const bool in_plane = is_plane(posed);
  const std::shared_ptr<const Cells> cells = request.cells;
  MeshRows rows{choose(posed, request.solution),
                in_plane ? std::vector<std::string>{"x", "y", "h", "mx", "my", "b"}
                         : std::vector<std::string>{"x", "h", "m", "b"},
                cells ? cells->count() : request.grid.count()};
  rows.digits = request.digits;
  const auto points = proven_points(posed, rows.chosen.number - 1, request.digits);
  rows.unproven = [points] { return points->unproven(); };
  if (cells && cells->dimensions() != (in_plane ? 2 : 1))
    throw InputError("--at: the mesh and the problem differ in their dimensions");
  if (cells && request.average) require_shapes(*cells);

  std::function<PlaneState<std::string>(std::size_t)> mean;
  if (request.average && in_plane) {
    mean = cells ? plane_means(posed, *cells, request.digits, rows)
                 : plane_means(posed, grid_cells(pose(posed).domain, request.grid), request.digits,
                               rows);
  } else if (request.average) {
    mean = [=](std::size_t j) {
      const mpq_class centre = as_written(cells->x[j]);
      const mpq_class half = as_written(cells->size[j]) / 2;
      return points->mean(centre - half, centre + half);
    };
  }
  if (!cells) {
    rows.fill = [=, xs = Centres({posed.x_min, posed.x_max}, request.grid.columns, *points),
                 ys = Centres(y_range_of(posed), request.grid.rows, *points)](
                    std::size_t j, std::span<std::string> row) {
      const std::size_t column = j % xs.exact.size();
      const std::size_t line = j / xs.exact.size();
      row[0] = xs.printed[column];
      row[1] = ys.printed[line];
      put_state(mean ? mean(j) : points->at({xs.exact[column], ys.exact[line]}), true, row);
    };
    return rows;
  }
  if (in_plane && !cells->size.empty()) rows.columns.emplace_back("area");
  rows.fill = [=](std::size_t j, std::span<std::string> row) {
    const Position centre = cells->centre(j);
    row[0] = shortest(centre.x);
    if (in_plane) row[1] = shortest(centre.y);
    put_state(mean ? mean(j) : points->at({as_written(centre.x), as_written(centre.y)}), in_plane,
              row);
    if (in_plane && !cells->size.empty()) row.back() = shortest(cells->size[j]);
  };
  return rows;
}

}  // namespace stepwell::reference
