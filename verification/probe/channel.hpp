#pragma once

// A solver in two dimensions gets a flow on a line as a narrow channel, along either axis and
// either way. The checks see its result turned back, so they need not know.

#include "stepwell/verification/probe/probe.hpp"
#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::probe {

/// Room for a stencil three cells wide to mirror itself in a wall.
inline constexpr std::size_t kChannelWidth = 3;

/// Whether water crosses the channel, so that it can have no side walls.
bool has_cross_flow(const Case& channel);

/// Whether the flow varies along one axis only, and the case gives no width.
bool is_channel(const Case& posed);

/// A channel's case at so many right angles; at 0 it is on a line again, unless it has a v or
/// Coriolis.
Case headed(Case posed, int quarters);
inline Instance headed(const Instance& instance, int quarters) {
  return {headed(instance.problem, quarters), instance.cells};
}

/// What of a channel's flow a line can hold.
Case along_channel(Case posed);

/// A narrow channel stays as narrow as it is refined, so water that strays through an open side, as
/// on triangles, is lost on any mesh. Walls stop that, and sides that are `far` apart make it
/// vanish.
enum class Sides : std::uint8_t { open, walls, far };

/// The rectangle and the grid that the solver is given.
Instance laid(const Instance& channel, int quarters, Sides sides);

/// The rows of a run of `laid`, with x and mx along the channel, no y, and sizes as lengths.
Field turned_back(Field field, const Instance& channel, int quarters, Sides sides);

/// The means of such rows over each of the channel's cells, and what those hide.
Profile folded(const Field& rows, const Instance& channel);

}  // namespace stepwell::probe
