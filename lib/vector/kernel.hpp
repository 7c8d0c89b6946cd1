#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "stepwell/lib/state_columns.hpp"
#include "stepwell/lib/tile.hpp"

namespace stepwell::detail {

/// Holds the kernels to the instruction set that STEPWELL_SIMD names, if any. Throws InputError.
void cap_instruction_set();
/// The mask of Highway's targets that such a name rules out.
std::int64_t targets_above(std::string cap);

/// The flux at a declared step or at the right end, which the kernel takes in place of its own.
struct GivenFlux {
  std::size_t face;
  FaceFlux<double> flux;
};

/// Whole blocks of cells to advance in place. `inflow` and `bound` are as in `plain_sweep`.
struct SweepTask {
  StateColumns<double>& field;
  std::size_t begin;
  std::size_t end;
  double dt;
  const GivenFlux* given;  ///< increasing from the first face beyond `begin`, to one beyond `end`
  State<double>& inflow;
  SpeedBound<double>& bound;
};

/// Runs a registered scheme's kernel on the best vector target that the processor has. Where the
/// bed is `flat` it runs only the scheme's flat-bed flux.
void vector_sweep(std::size_t kernel, bool flat, const SweepTask& task);

/// `plain_forcing` on all whole blocks. Returns how many cells that is.
std::size_t vector_forcing(StateColumns<double>& field, double dt, SpeedBound<double>& bound);

// The three passes of a second-order stage; see stage.hpp. The first two run on to the end of a
// block, into padding. The last keeps to whole blocks, and returns how many cells that is.
void vector_slopes(const Tile<double>& tile);
void vector_fluxes(std::size_t kernel, const Tile<double>& tile);
std::size_t vector_update(const Tile<double>& tile, SpeedBound<double>& bound);

}  // namespace stepwell::detail
