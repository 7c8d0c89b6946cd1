#include "stepwell/lib/plane/staircase.hpp"

namespace stepwell::detail::plane {

Staircase::Staircase(const Grid& grid, const Scheme<double>& scheme)
    : grid_(grid), scheme_(scheme) {
  if (!grid.setup().to_step || scheme.traits().step_viscosity != StepViscosity::exact_traces)
    return;
  for (const std::size_t axis : {kX, kY}) {
    // With the lower cell on the left, a face across x runs north and one across y runs west.
    const int forward = axis == kX ? 1 : -1;
    for (Index row = 0; const std::vector<Index>& columns : grid.axis(axis).steps) {
      for (const Index column : columns) {
        const Place face{column, row};
        risers_[axis][grid.index(face)] = {
            {grid.index(grid.inside(moved(face, axis, -1))), grid.index(grid.inside(face))},
            end_of(axis, face, -forward),
            end_of(axis, face, forward)};
      }
      ++row;
    }
  }
}

Staircase::End Staircase::end_of(std::size_t axis, const Place& face, int way) const {
  const std::size_t other = 1 - axis;
  const Place left = grid_.inside(moved(face, axis, -1));
  const Place right = grid_.inside(face);
  const Place next_left = grid_.inside(moved(moved(face, axis, -1), other, way));
  const Place next_right = grid_.inside(moved(face, other, way));
  const auto alike = [&](const Place& a, const Place& b) {
    return grid_.piece(a) == grid_.piece(b);
  };
  // Where steps meet, or one ends at a side that is not open, the corner is its own foot.
  const End fixed{{}, {grid_.index(left), grid_.index(right)}};
  const Place corner = moved(face, other, way > 0 ? 1 : 0);
  const Axis& along = grid_.axis(other);
  if (corner[other] == along.end_cell(-way) + (way > 0 ? 1 : 0) && !along.is_periodic() &&
      along.side(-way).kind != BoundaryKind::transmissive)
    return fixed;
  const Place first = grid_.wrapped(corner);
  const auto to_next_face = [&](const Place& on_left, const Place& on_right) -> End {
    return {grid_.setup().to_step(static_cast<double>(first[kX]) * grid_.setup().dx,
                                  static_cast<double>(first[kY]) * grid_.setup().dy),
            {grid_.index(on_left), grid_.index(on_right)}};
  };
  if (alike(next_left, left) && alike(next_right, right))
    return to_next_face(next_left, next_right);
  if (alike(next_left, right) && alike(next_right, right)) return to_next_face(left, next_left);
  if (alike(next_left, left) && alike(next_right, left)) return to_next_face(next_right, right);
  return fixed;
}

void Staircase::find_fluxes(const Field& field, const double* bed) {
  // By the velocity, which in Heun's second stage has the forcing that m lacks.
  const auto read = [&](Index k) -> WaterOnBed {
    const double h = field.h[k];
    return {{h, {h * field.u[kX][k], h * field.u[kY][k]}}, bed[k]};
  };
  const auto both = [&](const Beside<Index>& cells) {
    return Beside<WaterOnBed>{read(cells.left), read(cells.right)};
  };
  for (const std::size_t axis : {kX, kY}) {
    const Vector face = axis == kX ? Vector{0, grid_.setup().dy} : Vector{-grid_.setup().dx, 0};
    const auto seen = [&](const Water<double>& flux) {
      return Transport<double>{flux.h, flux.m[axis], flux.m[1 - axis]};
    };
    for (auto& [index, riser] : risers_[axis]) {
      const Beside<Water<double>> flux =
          true_step_flux(face, both(riser.cells), {riser.start.to_foot, both(riser.start.beyond)},
                         {riser.end.to_foot, both(riser.end.beyond)}, grid_.parameters(),
                         [&](const Face<double>& piece) { return scheme_.flux(piece); });
      riser.flux = {seen(flux.left), seen(flux.right)};
    }
  }
}

Crossing<double> Staircase::flux(std::size_t axis, const Place& face, const Side<double>& left,
                                 const Side<double>& right) const {
  if (!risers_[axis].empty() && grid_.is_step(axis, face))
    return risers_[axis].at(grid_.index(face)).flux;
  return grid_.flux(scheme_, axis, face, left, right);
}

}  // namespace stepwell::detail::plane
