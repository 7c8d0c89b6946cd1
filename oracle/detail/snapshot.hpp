#pragma once

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "stepwell/oracle/detail/piecewise.hpp"

namespace stepwell::oracle::detail {

inline void add_share(Interval& sum, const Interval& term, const Interval& width) {
  sum = sum + term / width;
}
inline void add_share(State<Interval>& sum, const State<Interval>& term, const Interval& width) {
  add_share(sum.h, term.h, width);
  add_share(sum.m, term.m, width);
}

/// A field at one time.
template <class Value>
class Snapshot {
 public:
  Snapshot(std::unique_ptr<Piecewise<Interval, Value>> field, Interval time)
      : field_(std::move(field)), time_(std::move(time)) {
    for (std::size_t i = 0; i < field_->edge_count(); ++i) edges_.push_back(field_->edge(i, time_));
  }

  [[nodiscard]] Value at(const Interval& x) const {
    std::size_t part = first_part(x);
    while (part < edges_.size() &&
           decide(x - edges_[part], "an edge of the solution falls on a cell's centre") !=
               Sign::negative) {
      ++part;
    }
    return field_->at(part, x, time_);
  }

  /// An edge that cannot be told from an end of the cell needs no decision: it cuts off a sliver.
  [[nodiscard]] Value mean(const Interval& from, const Interval& to, const Interval& width) {
    Value sum{};
    Interval start = from;
    for (std::size_t part = first_part(from);; ++part) {
      const bool last = part == edges_.size() || surely_less(to, edges_[part]);
      const Interval end = last ? to : clamped(edges_[part], from, to);
      if (sign_of(end - start) != Sign::zero)
        add_share(sum, field_->integral(part, start, end, time_), width);
      if (last) return sum;
      start = end;
    }
  }

 private:
  [[nodiscard]] std::size_t first_part(const Interval& x) const {
    const auto passed = [&](const Interval& edge) { return surely_less(edge, x); };
    return static_cast<std::size_t>(std::ranges::partition_point(edges_, passed) - edges_.begin());
  }

  std::unique_ptr<Piecewise<Interval, Value>> field_;
  Interval time_;
  std::vector<Interval> edges_;
};

}  // namespace stepwell::oracle::detail
