#pragma once

// The flux through one face of a staircase that stands for a smooth step.
//
// Each corner of the staircase has a foot on the true step. The water does not cross the face, but
// the path from its first corner to that corner's foot, along the true step to the other foot, and
// back to the other corner:
//
//     end ●─────○ its foot       The middle piece is the step itself, with its true normal. Each
//         │      ╲               outer piece is an ordinary face, between a cell and the one on
//    left │ right ╲              its own side of the next face. That face has the same piece, run
//   start ●────────○ its foot    the other way, so what one cell loses there the other gains.
//
// So mass is kept in any flow. The path closes with the face, so level water stays at rest, and so
// do the exact states beside a straight step. docs/cure.md shows why no flux of two cells can.

#include <cmath>

#include "stepwell/lib/plane/formulas.hpp"

namespace stepwell::detail::plane {

using Vector = ByAxis<double>;

template <class Value>
struct Beside {
  Value left;
  Value right;
};

struct WaterOnBed {
  Water<double> water;
  double bed;
};

/// One end of a face.
struct Corner {
  Vector to_foot;
  Beside<WaterOnBed> beyond;  ///< the cells of the staircase's next face
};

/// What `flux` sends in all through a straight piece, from its left to its right.
Beside<Water<double>> flux_through(const Vector& piece, const Beside<WaterOnBed>& cells,
                                   bool at_step, const Parameters<double>& parameters,
                                   const auto& flux) {
  const double length = std::hypot(piece[kX], piece[kY]);
  if (length == 0) return {};
  const double nx = piece[kY] / length;
  const double ny = -piece[kX] / length;
  const auto side = [&](const WaterOnBed& cell) -> Side<double> {
    const auto [mx, my] = cell.water.m;
    const auto turned =
        make_cells<double>({cell.water.h, {mx * nx + my * ny, my * nx - mx * ny}}, parameters);
    return {turned[kX], turned[kY].u, cell.bed};
  };
  const Side<double> left = side(cells.left);
  const Side<double> right = side(cells.right);
  Face<double> face = face_of(left, right, parameters);
  if (at_step) face.step_offset = 0;
  const Crossing<double> found = upwinded<double>(flux(face), left.along, right.along);
  const auto turned_back = [&](const Transport<double>& one) -> Water<double> {
    return {
        length * one.h,
        {length * (one.across * nx - one.along * ny), length * (one.across * ny + one.along * nx)}};
  };
  return {turned_back(found.left), turned_back(found.right)};
}

/// The stretch of the true step that a face stands for. `face` runs from its start to its end.
inline Vector between_feet(const Vector& face, const Corner& start, const Corner& end) {
  return {face[kX] + (end.to_foot[kX] - start.to_foot[kX]),
          face[kY] + (end.to_foot[kY] - start.to_foot[kY])};
}

/// For each unit of the face's length, as each of its cells sees it.
Beside<Water<double>> true_step_flux(const Vector& face, const Beside<WaterOnBed>& cells,
                                     const Corner& start, const Corner& end,
                                     const Parameters<double>& parameters, const auto& flux) {
  Beside<Water<double>> sum =
      flux_through(between_feet(face, start, end), cells, true, parameters, flux);
  const auto add = [](Water<double>& to, const Water<double>& more) {
    to = {to.h + more.h, {to.m[kX] + more.m[kX], to.m[kY] + more.m[kY]}};
  };
  const auto add_piece = [&](const Vector& piece, const Beside<WaterOnBed>& beyond) {
    add(sum.left, flux_through(piece, {cells.left, beyond.left}, false, parameters, flux).left);
    add(sum.right, flux_through(piece, {beyond.right, cells.right}, false, parameters, flux).right);
  };
  add_piece(start.to_foot, start.beyond);
  add_piece({-end.to_foot[kX], -end.to_foot[kY]}, end.beyond);
  const double length = std::hypot(face[kX], face[kY]);
  const auto mean_of = [&](const Water<double>& all) -> Water<double> {
    return {all.h / length, {all.m[kX] / length, all.m[kY] / length}};
  };
  return {mean_of(sum.left), mean_of(sum.right)};
}

}  // namespace stepwell::detail::plane
