#include "stepwell/lib/plane/grid.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "stepwell/lib/simulation.ipp"

namespace stepwell::detail::plane {
namespace {

/// What the channels' own checks cannot see, or could not place.
PlaneSetup validated(PlaneSetup setup) {
  require(setup.cells_x > 0 && setup.cells_y > 0, "mesh: needs at least one cell each way");
  const auto is_width = [](double width) { return width > 0 && std::isnormal(width); };
  require(is_width(setup.dx) && is_width(setup.dy), "mesh: dx and dy must be positive and finite");
  require(std::isfinite(setup.coriolis), "coriolis: must be finite");
  require(setup.twist == 0 || (setup.south.kind == BoundaryKind::periodic &&
                               setup.left.kind != BoundaryKind::periodic &&
                               static_cast<std::size_t>(std::abs(setup.twist)) < setup.cells_x),
          "twist: must be shorter than a row, and only the south and north may be periodic");
  const std::size_t cells = setup.initial.size();
  require(cells % setup.cells_x == 0 && cells / setup.cells_x == setup.cells_y,
          "initial data: needs one state a cell");
  require(setup.bed.size() == cells, "bed: needs one elevation a cell");
  require(setup.piece.empty() || setup.piece.size() == cells,
          "bed: needs one piece a cell, or none");
  for (std::size_t j = 0; j < cells; ++j) {
    const auto [h, mx, my] = setup.initial[j];
    if (is_physical<double>({h, mx}) && std::isfinite(my) && std::isfinite(setup.bed[j])) continue;
    throw InputError("initial data: negative depth, NaN or infinity in cell (" +
                     std::to_string(j % setup.cells_x) + ", " + std::to_string(j / setup.cells_x) +
                     ")");
  }
  return setup;
}

/// Rows start on a block, and have room for a ghost cell at each end.
ByAxis<Axis> axes_of(const PlaneSetup& setup) {
  const auto pitch = static_cast<Index>((setup.cells_x + 1) / kBlock * kBlock + kBlock);
  return {Axis{static_cast<Index>(setup.cells_x), setup.dx, 1, setup.left, setup.right},
          Axis{static_cast<Index>(setup.cells_y), setup.dy, pitch, setup.south, setup.north}};
}

double along_beyond(const Boundary<double>& side, const Side<double>& inside) {
  return imposes_data(side.kind) ? 0 : inside.along;
}

}  // namespace

Grid::Grid(PlaneSetup setup, const SchemeTraits& traits)
    : setup_(validated(std::move(setup))),
      axes_(axes_of(setup_)),
      physics_{.mesh = Mesh<double>::uniform(0, 1, 1),
               .parameters = setup_.parameters,
               .manning = setup_.manning,
               .darcy = setup_.darcy,
               .linear_drag = setup_.linear_drag,
               .rain = setup_.rain} {
  // First, so that a line of nothing but films does not count them as wet.
  double& dry_depth = setup_.parameters.dry_depth;
  for (const PlaneState& state : setup_.initial) dry_depth = larger(dry_depth, state.h * kDryShare);
  survey(kX, traits);
  survey(kY, traits);
  if (setup_.twist != 0) survey_twisted_steps();
  set_time(0);
}

void Grid::survey(std::size_t axis, const SchemeTraits& traits) {
  Axis& along = axes_[axis];
  along.steps.resize(setup_.cells_y + 1);
  for (Index line = 0; line < lines(axis); ++line) {
    Setup<double> one = prepared(filled_channel(axis, line), traits);
    setup_.parameters.dry_depth = one.parameters.dry_depth;
    for (std::size_t face = 0; face < one.mesh.cells(); ++face) {
      along.steepest = larger(along.steepest, undeclared_rise(one, face));
    }
    if (one.bed.step_faces.empty()) continue;
    along.step_offsets.resize(static_cast<std::size_t>(length()), kFarFromSteps);
    const StateColumns<double> columns(std::move(one));
    for (Index position = 0; position <= along.cells; ++position) {
      const Place face = place_on(axis, line, position);
      const Index offset = columns.step_offset(static_cast<std::size_t>(position % along.cells));
      along.step_offsets[static_cast<std::size_t>(index(face))] = offset;
      if (offset == 0) along.steps[static_cast<std::size_t>(face[kY])].push_back(face[kX]);
    }
  }
}

/// A column is no channel then, as it goes on in another.
void Grid::survey_twisted_steps() {
  Axis& along = axes_[kY];
  along.step_offsets.assign(static_cast<std::size_t>(length()), kFarFromSteps);
  for (Index row = 0; row <= along.cells; ++row) {
    std::vector<Index>& steps = along.steps[static_cast<std::size_t>(row)];
    steps.clear();
    for (Index column = 0; column < axes_[kX].cells; ++column) {
      if (piece(inside({column, row - 1})) == piece(inside({column, row}))) continue;
      steps.push_back(column);
      along.step_offsets[static_cast<std::size_t>(index({column, row}))] = 0;
    }
  }
}

Place Grid::wrapped(Place place) const {
  for (const std::size_t axis : {kX, kY}) {
    const Axis& along = axes_[axis];
    if (!along.is_periodic() || (place[axis] >= 0 && place[axis] < along.cells)) continue;
    const Index laps = place[axis] < 0 ? -1 : 1;
    place[axis] -= laps * along.cells;
    place[kX] += laps * setup_.twist;
  }
  return place;
}

Place Grid::inside(Place place) const {
  place = wrapped(place);
  for (const std::size_t axis : {kX, kY})
    place[axis] = std::clamp<Index>(place[axis], 0, axes_[axis].cells - 1);
  return place;
}

void Grid::twist(double* row, int inward) const {
  const Index by = -inward * setup_.twist;
  double* end = row + axes_[kX].cells;
  if (by > 0) std::fill(std::shift_left(row, end, by), end, end[-1]);
  if (by < 0) std::fill(row, std::shift_right(row, end, -by), row[0]);
}

void Grid::wrap_rows(double* column) const {
  const Axis& along = axes_[kY];
  for (const int inward : {1, -1}) {
    double* ghosts = column + index({0, along.end_cell(inward) - inward});
    std::copy_n(column + index({0, along.end_cell(-inward)}), axes_[kX].cells, ghosts);
    twist(ghosts, inward);
  }
}

ByAxis<double> Grid::ratios(double dt) const {
  return {dt * (1 / setup_.dx), dt * (1 / setup_.dy)};
}

PlaneForcing Grid::forcing(double dt) const {
  return {forcing_over(dt, physics_), setup_.coriolis * dt};
}

void Grid::set_time(double time) {
  for (Axis& along : axes_) {
    follow_series(along.lower, time);
    follow_series(along.upper, time);
  }
}

Setup<double> Grid::channel(std::size_t axis, Index line) const {
  const Axis& along = axes_[axis];
  const auto cells = static_cast<std::size_t>(along.cells);
  Setup<double> one{
      .mesh = Mesh<double>::uniform(0, along.width * static_cast<double>(cells), cells),
      .left = along.lower,
      .right = along.upper,
      .parameters = setup_.parameters,
      .cfl = setup_.cfl,
      .order = setup_.order,
      .manning = setup_.manning,
      .darcy = setup_.darcy,
      .linear_drag = setup_.linear_drag,
      .rain = setup_.rain};
  std::size_t before = number(place_on(axis, line, along.is_periodic() ? along.cells - 1 : 0));
  for (Index position = 0; position < along.cells; ++position) {
    const std::size_t cell = number(place_on(axis, line, position));
    one.bed.elevation.push_back(setup_.bed[cell]);
    if (!setup_.piece.empty() && setup_.piece[cell] != setup_.piece[before]) {
      one.bed.step_faces.push_back(static_cast<std::size_t>(position));
    }
    before = cell;
  }
  return one;
}

Setup<double> Grid::filled_channel(std::size_t axis, Index line) const {
  Setup<double> one = channel(axis, line);
  for (Index position = 0; position < axes_[axis].cells; ++position) {
    const PlaneState& state = setup_.initial[number(place_on(axis, line, position))];
    one.initial.push_back({state.h, axis == kX ? state.mx : state.my});
  }
  return one;
}

double* Grid::bed_in(Storage& storage) const {
  double* bed = storage.column(length());
  for_each_cell([&](const Place& place) { bed[index(place)] = setup_.bed[number(place)]; });
  return bed;
}

void Grid::move_initial_data(const Field& field) {
  for_each_cell([&](const Place& place) {
    const auto [h, mx, my] = setup_.initial[number(place)];
    // Adding zero turns -0 into +0, so that an update by zero changes no bit.
    field.write(index(place), make_cells<double>({h + 0.0, {mx + 0.0, my + 0.0}}, parameters()));
  });
  setup_.initial = std::vector<PlaneState>();
}

Side<double> Grid::beyond(std::size_t axis, int inward, const Side<double>& inside) const {
  const Boundary<double>& side = axes_[axis].side(inward);
  const Face<double> face = end_face(side, inward, inside.cell, inside.bed, parameters());
  return {inward > 0 ? face.left : face.right, along_beyond(side, inside), inside.bed};
}

Crossing<double> Grid::flux(const Scheme<double>& scheme, std::size_t axis, const Place& face,
                            const Side<double>& left, const Side<double>& right) const {
  const Axis& along = axes_[axis];
  if (!along.is_periodic() && face[axis] == 0) {
    return upwinded(scheme.flux(end_face(along.lower, 1, right.cell, right.bed, parameters())),
                    along_beyond(along.lower, right), right.along);
  }
  if (!along.is_periodic() && face[axis] == along.cells) {
    return upwinded(scheme.flux(end_face(along.upper, -1, left.cell, left.bed, parameters())),
                    left.along, along_beyond(along.upper, left));
  }
  Face<double> inner = face_of(left, right, parameters());
  if (!along.step_offsets.empty()) {
    inner.step_offset = along.step_offsets[static_cast<std::size_t>(index(face))];
  }
  return upwinded(scheme.flux(inner), left.along, right.along);
}

}  // namespace stepwell::detail::plane
