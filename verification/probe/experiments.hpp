#pragma once

// Each measures one thing about a solver directly, in a run or a few. It is empty if that is in
// order, or cannot be told.

#include "stepwell/verification/probe/runner.hpp"

namespace stepwell::probe {

/// Two runs of one problem differ.
std::optional<Cause> find_unrepeatable(Runner& runner, const Instance& instance);

/// The mass and the momentum that came through the ends both belong to another time.
std::optional<Cause> find_other_time(Runner& runner);

/// The momentum of two unlike dam breaks balances with one other g.
std::optional<Cause> find_other_gravity(Runner& runner);

/// A uniform stream changes at the open sides, and nowhere else.
std::optional<Cause> find_closed_end(Runner& runner, const Water& stream);

/// A fast stream is cut to a fixed speed or Froude number.
std::optional<Cause> find_speed_cap(Runner& runner);

/// Depths have a floor, or water under some depth is stopped or thrown away.
std::optional<Cause> find_threshold(Runner& runner);

}  // namespace stepwell::probe
