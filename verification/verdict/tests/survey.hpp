#pragma once

// Studies of the stand-ins on random problems, each with a truth that owes nothing to the verdict.

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "stepwell/verification/verdict/tests/stand_in.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::test {

struct LabelledStudy {
  Case posed;
  StandIn design;
  std::vector<Profile> profiles{};  ///< on 200, 400, 800 and 1,600 cells; none if a run blew up
  /// What the fault does to the limit: the largest mean departure from the sound solver's, over a
  /// twentieth of the domain, as a share of the largest h or of the largest |m| + hc.
  double offset = 0;
};

/// Of every four problems, two are flat and wet, one is flat with a dry bed, and one has a step.
LabelledStudy sound_study(std::uint64_t seed, std::size_t index);

/// The faults take turns, each on a problem where it can act.
LabelledStudy faulty_study(std::uint64_t seed, std::size_t index);

/// A limit that is off by this share on some stretch must never pass.
inline constexpr double kGrossOffset = 0.005;

/// How often each verdict was given to one kind of solver.
struct Tally {
  std::map<Verdict, int> counts;
  std::vector<std::string> mistakes;  ///< the solver and the problem behind each wrong verdict

  [[nodiscard]] int of(Verdict verdict) const;
  [[nodiscard]] int total() const;
};

struct Confusion {
  Tally sound;
  Tally gross;   ///< faults that move the limit by kGrossOffset or more
  Tally slight;  ///< faults that move it by less, or not at all, on their problem
};

/// Judges so many sound studies and as many faulty ones.
Confusion survey(std::uint64_t seed, std::size_t studies);

}  // namespace stepwell::test
