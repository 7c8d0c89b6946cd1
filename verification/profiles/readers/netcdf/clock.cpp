// Finds the frame at the problem's time.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

struct Clock {
  std::vector<double> times;  ///< in seconds; empty if the file gives none
  double rounding = 0;
  std::string epoch{};  ///< its `units`, if they count from a date

  [[nodiscard]] bool matches(std::size_t frame, double time) const {
    return StatedTime{times[frame], rounding}.matches(time);
  }
  [[nodiscard]] std::size_t nearest(double time) const {
    const auto distance = [&](double own) {
      return std::isnan(own) ? HUGE_VAL : std::abs(own - time);
    };
    return static_cast<std::size_t>(std::ranges::min_element(times, {}, distance) - times.begin());
  }
  [[nodiscard]] std::string remark() const {
    return epoch.empty() ? "" : fmt::format("; its time has the units {}", excerpt(epoch));
  }
};

Clock read_clock(const File& file, const Selection& selection, std::size_t count) {
  if (!selection.chosen.contains(Quantity::t)) return {};
  const Variable& variable = selection.chosen.at(Quantity::t);
  const Values values = read_values(file, variable);
  if (values.numbers.size() != count) return {};
  const Unit unit = unit_of(file, variable, Quantity::t).value_or(Unit{});
  Clock clock{values.numbers, values.rounding * unit.size};
  for (double& time : clock.times) time *= unit.size;
  if (const std::string units = file.text(variable, "units");
      !unit.text.empty() && units != unit.text)
    clock.epoch = units;
  return clock;
}

}  // namespace

Frame choose_frame(const File& file, const Selection& selection, std::size_t count,
                   const std::string& block, const Problem& problem,
                   const std::function<bool()>& starts_run) {
  Frame frame{count - 1};
  if (!block.empty() && block != "last")
    frame.index = parse_count(block, file.origin() + ": --block", 1, count) - 1;
  if (problem.is_steady) return frame;
  Clock clock = read_clock(file, selection, count);
  const bool is_chosen = !block.empty() || count == 1;
  if (clock.times.empty()) {
    if (is_chosen) return {frame.index, "it gives no time for its frame, so that is not checked"};
    throw file.error(
        fmt::format("ambiguous: it holds {} frames and no times; choose with --block NUMBER or "
                    "--block last, or name the time with --columns t=NAME",
                    count));
  }
  // A run need not start at the epoch, but only its initial state can show where it did.
  const double start = clock.times.front();
  if (!clock.epoch.empty() && start != 0 &&
      !clock.matches(clock.nearest(problem.time), problem.time)) {
    const double rounding =
        2 * clock.rounding + 4 * std::numeric_limits<double>::epsilon() * std::abs(start);
    if (count > 1 && rounding < 1e-3 * problem.time && starts_run()) {
      for (double& time : clock.times) time -= start;
      clock.rounding = rounding;
      frame.note = "its time counts from its first frame, which holds the initial state";
    } else if (std::abs(start) > 100 * problem.time) {
      if (!block.empty())
        return {frame.index, "its time does not tell when the run began, so that is not checked"};
      throw file.error(fmt::format(
          "the time contradicts the problem, or is a date: it has the units {} and starts at {} s, "
          "which does not tell how long "
          "it has run; write the initial state as the first frame and the time in double "
          "precision, or choose with --block NUMBER",
          excerpt(clock.epoch), start));
    }
  }
  if (!is_chosen) frame.index = clock.nearest(problem.time);
  const double found = clock.times[frame.index];
  if (!clock.matches(frame.index, problem.time)) {
    throw file.error(
        "the time contradicts the problem: " +
        (is_chosen
             ? fmt::format("the file is at t = {}, but --time is {}", found, problem.time)
             : fmt::format("its {} frames run from t = {} to {}, and none is at --time {}; the "
                           "nearest is at {}",
                           count, clock.times.front(), clock.times.back(), problem.time, found)) +
        clock.remark());
  }
  if (!is_chosen && std::ranges::count(clock.times, found) > 1) {
    throw file.error(fmt::format(
        "ambiguous: several frames are at t = {}; choose with --block NUMBER or --block last",
        problem.time));
  }
  return frame;
}

}  // namespace stepwell::readers::detail::netcdf
