#pragma once

// A family of flows in the plane is one file here, declared and listed in family.cpp.

#include <functional>
#include <memory>

#include "stepwell/oracle/detail/inputs.hpp"
#include "stepwell/oracle/detail/interval.hpp"
#include "stepwell/oracle/plane/flow.hpp"

namespace stepwell::oracle::detail {

class PlaneInputs : public Inputs {
 public:
  PlaneInputs(const PlaneBenchmark& plane, const BenchmarkFamily& family);

  [[nodiscard]] const mpq_class& y_min() const { return y_min_; }
  [[nodiscard]] const mpq_class& y_max() const { return y_max_; }
  /// The parameters centre_x and centre_y.
  [[nodiscard]] Vector<mpq_class> centre() const {
    return {number("centre_x"), number("centre_y")};
  }
  /// The distance to the nearest side; negative outside.
  [[nodiscard]] mpq_class clearance(const Vector<mpq_class>& place) const;

 private:
  mpq_class y_min_;
  mpq_class y_max_;
};

/// Point values within an attempt like the one that made it.
using ProvenFlow = std::function<PlaneState<Interval>(const Vector<Interval>&)>;

struct SolvedPlane {
  PlaneSolution quick;
  ProvenFlow proven;
};

struct PlaneFamily {
  BenchmarkFamily description;
  /// Runs within an Attempt. Throws InputError unless the inputs have a solution.
  SolvedPlane (*solve)(const PlaneInputs& inputs);
};

/// Within the current attempt.
SolvedPlane enclose_plane(const PlaneBenchmark& plane);

std::vector<Effort> efforts_for(const PlaneBenchmark& plane, int digits);

template <class Real>
Vector<Real> as(const Vector<Interval>& vector) {
  return {as<Real>(vector.x), as<Real>(vector.y)};
}

inline Vector<Interval> enclose(const Vector<mpq_class>& vector) {
  return {Interval(vector.x), Interval(vector.y)};
}

/// What Coriolis makes of a uniform stream, once f t has reached `angle`.
inline Vector<Interval> veered(const Vector<Interval>& stream, const Interval& angle) {
  return {stream.x * cos(angle) + stream.y * sin(angle),
          stream.y * cos(angle) - stream.x * sin(angle)};
}

// Within the current attempt.
Vector<Interval> enclose_origin(const Heading& heading);
Vector<Interval> enclose_normal(const Heading& heading);

/// From the discharge along a line and across it.
template <class Real>
PlaneState<Real> turned(const PlaneState<Real>& state, const Vector<Real>& normal) {
  return {state.h, state.mx * normal.x - state.my * normal.y + Real{},
          state.mx * normal.y + state.my * normal.x + Real{}, state.b};
}

}  // namespace stepwell::oracle::detail
