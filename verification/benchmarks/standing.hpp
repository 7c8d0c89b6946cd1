#pragma once

// Whether a figure has regressed. A goal is what we aim at; a record is what a machine has shown.

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>

namespace stepwell::bench {

enum class Bound { at_least, at_most };

/// On a shared host a time moves by a tenth from run to run, and a figure divides two of them.
inline constexpr double kNoiseOfTimes = 1.3;
/// Peak memory moves by a few pages and the allocator's slack.
inline constexpr double kNoiseOfBytes = 1.05;

struct Target {
  std::string what;
  double measured;
  Bound bound;
  double goal;  ///< 0 for none
  double noise = kNoiseOfTimes;

  [[nodiscard]] double worse(double one, double other) const {
    return bound == Bound::at_least ? std::min(one, other) : std::max(one, other);
  }
  [[nodiscard]] bool reaches(double limit) const { return worse(measured, limit) == limit; }
};

/// By machine and then by `what`, the worst figure of the recorded runs.
using Records = std::map<std::string, std::map<std::string, double>>;

inline std::optional<double> record_of(const Target& target, const Records& records,
                                       const std::string& machine) {
  const auto own = records.find(machine);
  if (own == records.end() || !own->second.contains(target.what)) return std::nullopt;
  return own->second.at(target.what);
}

/// What the figure must reach: this machine's record, less the noise. Machines differ by more than
/// that, so one with no record is held only to the worst of the goal and the others' records.
inline std::optional<double> bar_of(const Target& target, const Records& records,
                                    const std::string& machine) {
  std::optional<double> known = record_of(target, records, machine);
  if (!known) {
    if (target.goal == 0) return std::nullopt;
    known = target.goal;
    for (const auto& other : records)
      known = target.worse(*known, record_of(target, records, other.first).value_or(*known));
  }
  return target.worse(*known * target.noise, *known / target.noise);
}

inline bool has_regressed(const Target& target, const Records& records,
                          const std::string& machine) {
  const std::optional<double> bar = bar_of(target, records, machine);
  return bar && !target.reaches(*bar);
}

inline void add_record(const Target& target, Records& records, const std::string& machine) {
  const double earlier = record_of(target, records, machine).value_or(target.measured);
  records[machine][target.what] = target.worse(earlier, target.measured);
}

}  // namespace stepwell::bench
