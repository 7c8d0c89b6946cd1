#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::detail {
namespace {

/// A snapshot starts wherever the position comes back to where the first began.
std::vector<Snapshot> find_snapshots(const Table& table, bool are_unordered) {
  const std::vector<double>& x = table.position().values;
  const std::vector<double>& y = table.has(Quantity::y) ? table.columns.at(Quantity::y).values : x;
  const auto is_at_start = [&](std::size_t row) { return x[row] == x[0] && y[row] == y[0]; };
  const auto has_new_time = [&](std::size_t row) {
    if (table.has(Quantity::t)) {
      const std::vector<double>& t = table.columns.at(Quantity::t).values;
      return t[row] != t[row - 1];
    }
    const auto remark = std::ranges::lower_bound(table.remarks, row, {}, &Remark::first_row);
    return remark != table.remarks.end() && remark->first_row == row && remark->time;
  };
  const auto starts_again = [&](std::size_t row) {
    if (table.is_one_frame) return false;
    const bool goes_on =
        !are_unordered || (row + 1 < x.size() && x[row + 1] == x[1] && y[row + 1] == y[1]);
    return (is_at_start(row) && !is_at_start(row - 1) && goes_on) ||
           (table.has(Quantity::y) && has_new_time(row));
  };
  std::vector<Snapshot> snapshots;
  for (std::size_t row = 0; row < x.size(); ++row) {
    if (!std::isfinite(x[row])) throw error_at(table.origin, table.lines[row], "x is not finite");
    if (row == 0 || starts_again(row)) snapshots.push_back({.begin = row});
    snapshots.back().end = row + 1;
  }
  return snapshots;
}

void attach_remarks(const Table& table, std::vector<Snapshot>& snapshots) {
  const auto is_heading = [&](const Remark& remark) {
    return remark.time && remark.first_row == 0;
  };
  const bool has_headings = std::ranges::any_of(table.remarks, is_heading);
  for (const Remark& remark : table.remarks) {
    // A remark heads the rows below it. In a file that has none at its top, it closes those above.
    const bool closes = !has_headings && remark.first_row > 0;
    const auto snapshot = std::ranges::lower_bound(snapshots, remark.first_row, {},
                                                   closes ? &Snapshot::end : &Snapshot::begin);
    if (snapshot == snapshots.end()) continue;
    if ((closes ? snapshot->end : snapshot->begin) != remark.first_row) continue;
    if (remark.time)
      snapshot->time = {remark.time->value * remark.time_unit,
                        rounding_of(*remark.time) * remark.time_unit};
    snapshot->cells = remark.cells;
  }
  if (!table.has(Quantity::t)) return;
  const Column& times = table.columns.at(Quantity::t);
  for (Snapshot& snapshot : snapshots) {
    const double time = times.values[snapshot.begin];
    // A few short times, such as 0, 0.5 and 1, say little of their precision.
    snapshot.time = {time, std::min(times.rounding, 1e-3 * std::abs(time))};
    for (std::size_t row = snapshot.begin + 1; row < snapshot.end; ++row) {
      if (times.values[row] == time) continue;
      throw error_at(table.origin, table.lines[row],
                     "t changes within a profile; if that column is no time, leave it out with "
                     "--columns x,h,m or the like");
    }
  }
}

Snapshot choose(const std::vector<Snapshot>& snapshots, const Table& table, std::string_view block,
                double time) {
  if (block == "last") return snapshots.back();
  if (!block.empty()) {
    return snapshots[parse_count(block, table.origin + ": --block", 1, snapshots.size()) - 1];
  }
  if (snapshots.size() == 1) return snapshots.front();
  const auto is_due = [&](const Snapshot& one) { return one.time && one.time->matches(time); };
  const auto due = std::ranges::count_if(snapshots, is_due);
  if (due == 1) return *std::ranges::find_if(snapshots, is_due);
  if (due == 0 && snapshots.front().time && snapshots.back().time) {
    throw InputError(fmt::format(
        "{}: the time contradicts the problem: its {} blocks run from t = {} to {}, and none is at "
        "--time {}",
        table.origin, snapshots.size(), snapshots.front().time->value, snapshots.back().time->value,
        time));
  }
  throw InputError(fmt::format(
      "{}: ambiguous: it holds {} blocks, the second from line {}, and does not single out one at "
      "t = {}; choose with --block NUMBER or --block last. If they are the rows of a channel, name "
      "its y with --columns",
      table.origin, snapshots.size(), table.lines[snapshots[1].begin], time));
}

}  // namespace

bool StatedTime::matches(double time) const {
  // A clock that is summed in single precision drifts by several times its 6e-8.
  constexpr double kClockDrift = 1e-6;
  return std::abs(value - time) <= rounding + kClockDrift * time;
}

Snapshot keep_one_snapshot(Table& table, std::string_view block, double time, bool are_unordered) {
  if (table.rows() < 2) {
    throw InputError(table.origin + ": has fewer than two rows; is it truncated?");
  }
  std::vector<Snapshot> snapshots = find_snapshots(table, are_unordered);
  attach_remarks(table, snapshots);
  const Snapshot kept = choose(snapshots, table, block, time);
  const auto cut = [&](auto& values) {
    values.resize(kept.end);
    values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(kept.begin));
  };
  for (auto& entry : table.columns) cut(entry.second.values);
  cut(table.lines);
  return kept;
}

void order_rows(Table& table) {
  if (!table.corners.empty()) return;
  if (table.position().values.front() > table.position().values.back()) {
    for (auto& entry : table.columns) std::ranges::reverse(entry.second.values);
    std::ranges::reverse(table.lines);
  }
  if (table.has(Quantity::y)) return;
  const std::vector<double>& x = table.position().values;
  if (const auto turn = std::ranges::is_sorted_until(x); turn != x.end()) {
    throw error_at(table.origin, table.lines[static_cast<std::size_t>(turn - x.begin())],
                   fmt::format("x turns back from {} to {}; sort the rows by x", turn[-1], *turn));
  }
}

}  // namespace stepwell::readers::detail
