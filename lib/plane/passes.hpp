#pragma once

// The passes over a row of cells. Each function does cell k, or with a vector as its `Number` the
// cells from k on. Every view starts at the row's first cell.

#include <limits>

#include "stepwell/lib/plane/columns.hpp"
#include "stepwell/lib/plane/forcing.hpp"

namespace stepwell::detail::plane {

/// A row in a first-order step, which is one pass in place.
struct Sweep {
  Parameters<double> parameters;
  ByAxis<double> ratios;
  PlaneForcing forcing;
  Index pitch;  ///< from a row to the next
  Field field;
  double* c;
  double* bed;
  Transports from_below;  ///< each cell replaces its entry with the flux into the cell above

  [[nodiscard]] Sides sides(std::size_t axis) const {
    return {field.h, field.m[axis], field.u[axis], c, field.u[1 - axis], bed};
  }
};

/// Moves the water. Its velocities and c are then out of date, until it is settled.
template <class Number>
void move_water(const Sweep& row, Index k, const Transport<Number>& from_left,
                const Transport<Number>& to_right, const Crossing<Number>& above,
                const ByAxis<Number>& ratios) {
  row.field.write_water(k,
                        after_losses(row.field.at<Number>(k), loss(from_left, to_right, ratios[kX]),
                                     loss(row.from_below.at<Number>(k), above.left, ratios[kY])));
  row.from_below.write(k, above.right);
}

template <class Number>
void settle(const Sweep& row, Index k, const Water<Number>& water,
            const Parameters<Number>& parameters, SpeedBounds<Number>& bounds) {
  const ByAxis<Cell<Number>> cells = make_cells(water, parameters);
  row.field.write(k, cells);
  store(cells[kX].c, row.c + k);
  bounds.include(cells);
}

template <class Number>
void apply_forcing(const Sweep& row, Index k, const Parameters<Number>& parameters,
                   SpeedBounds<Number>& bounds) {
  settle(row, k, forced(row.field.at<Number>(k), row.forcing, parameters), parameters, bounds);
}

/// A row's reconstruction along one axis.
struct Edges {
  Sides lower;
  Sides upper;
  double* resistance;  ///< of the bed's slope within each cell
};

/// The first pass of a second-order stage.
struct Reconstruction {
  Parameters<double> parameters;
  Index cells;
  Index stride;
  const double* h;
  const double* u;
  const double* along;
  const double* bed;
  const double* reach;
  Edges edges;
};

template <bool flat, class Number>
void reconstruct(const Reconstruction& row, Index k, const Parameters<Number>& parameters) {
  const auto primitives = [&](Index j) -> Primitives<Number> {
    return {read<Number>(row.h + j), read<Number>(row.u + j), read<Number>(row.bed + j)};
  };
  const Limiter<Number> limiter{Number(0.25), read<Number>(row.reach + k)};
  const Primitives<Number> cell = primitives(k);
  const Primitives<Number> slopes =
      limited_slopes<flat>(primitives(k - row.stride), cell, primitives(k + row.stride), limiter);
  const Number along = read<Number>(row.along + k);
  const Number shear = limiter.change(along - read<Number>(row.along + k - row.stride),
                                      read<Number>(row.along + k + row.stride) - along);
  const Primitives<Number> lower = left_edge(cell, slopes);
  const Primitives<Number> upper = right_edge(cell, slopes);
  row.edges.lower.write<Number>(k, {cell_at(lower, parameters), along - shear, lower.bed});
  row.edges.upper.write<Number>(k, {cell_at(upper, parameters), along + shear, upper.bed});
  store(slope_resistance(cell.h, slopes.bed, parameters.gravity), row.edges.resistance + k);
}

struct Crossings {
  Transports left;
  Transports right;

  template <class Number>
  void write(Index k, const Crossing<Number>& flux) const {
    left.write(k, flux.left);
    right.write(k, flux.right);
  }
};

/// The second pass, and the only one that depends on the scheme.
struct FaceRow {
  Parameters<double> parameters;
  Index faces;
  Sides left;
  Sides right;
  Crossings fluxes;
};

/// The third pass.
struct Update {
  Parameters<double> parameters;
  ByAxis<double> ratios;
  PlaneForcing forcing;
  bool corrects;  ///< in the second stage
  Index cells;
  ByAxis<Transports> inflow;
  ByAxis<Transports> outflow;
  ByAxis<const double*> resistance;
  Field start;  ///< of the step
  Field from;
  Field to;
};

/// Heun's predictor or corrector, which share out forcing as `predict` and `correct` do.
template <class Number>
void update(const Update& row, Index k, const Parameters<Number>& parameters,
            SpeedBounds<Number>& bounds) {
  const auto loss_along = [&](std::size_t axis) {
    Transport<Number> outflow = row.outflow[axis].at<Number>(k);
    outflow.across = outflow.across + read<Number>(row.resistance[axis] + k);
    return loss(row.inflow[axis].at<Number>(k), outflow, Number(row.ratios[axis]));
  };
  Water<Number> water = after_losses(row.from.at<Number>(k), loss_along(kX), loss_along(kY));
  if (row.corrects) {
    const Water<Number> start = row.start.at<Number>(k);
    water = {mean(start.h, water.h),
             {mean(start.m[kX], water.m[kX]), mean(start.m[kY], water.m[kY])}};
    if (row.forcing.is_on) water = forced(start, water, row.forcing, parameters);
  } else if (row.forcing.is_on) {
    const ByAxis<Cell<Number>> cells =
        make_cells(forced(water, row.forcing, parameters), parameters);
    water.h = cells[kX].h;
    row.to.write(k, make_cells(water, parameters));
    row.to.write_velocity(k, cells);
    return bounds.include(cells);
  }
  const ByAxis<Cell<Number>> cells = make_cells(water, parameters);
  row.to.write(k, cells);
  bounds.include(cells);
}

// The same passes on the best vector target that the processor has. Those that return an index keep
// to whole vectors, and return where they stopped. The others run on into padding.

/// No face to the right of or above these cells may be a declared step.
Index vector_sweep(std::size_t kernel, bool flat, const Sweep& row, Index begin, Index end,
                   Transport<double>& from_left, SpeedBounds<double>& bounds);
Index vector_forcing(const Sweep& row, Index cells, SpeedBounds<double>& bounds);
void vector_reconstruct(bool flat, const Reconstruction& row);
void vector_fluxes(std::size_t kernel, bool flat, const FaceRow& row);
Index vector_update(const Update& row, SpeedBounds<double>& bounds);

}  // namespace stepwell::detail::plane
