#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "stepwell/oracle/plane/family.hpp"

namespace stepwell::oracle::detail {

/// A Riemann problem at one time, which may be 0.
struct Dam {
  ExactProblem problem;
  Decimal v_left;
  Decimal v_right;
  Decimal time;
  std::size_t solution = 0;  ///< an index into the list that certify() returns
};

/// An exact flow at any places, each number within one unit of its last digit. A place on a
/// discontinuity takes the state to its right. Everything throws InputError or Unsolved.
class ProvenPoints {
 public:
  ProvenPoints(const PlaneBenchmark& plane, int digits);
  ProvenPoints(const Benchmark& benchmark, const Heading& heading, int digits);
  ProvenPoints(const Dam& dam, const Heading& heading, int digits);

  PlaneState<std::string> at(const Vector<mpq_class>& place);
  /// Over from < x < to, for a flow along x. It leaves out any velocity along the dam.
  PlaneState<std::string> mean(const mpq_class& from, const mpq_class& to);
  std::string print(const mpq_class& number);

  /// The ties that had to be assumed so far.
  [[nodiscard]] const std::vector<std::string>& unproven() const { return unproven_; }

 private:
  struct Formulas {
    ProvenFlow at;
    std::function<PlaneState<Interval>(const Interval& from, const Interval& to)> mean{};
  };

  ProvenPoints(std::function<Formulas()> solve, std::vector<Effort> efforts, int digits);
  const Formulas& formulas();
  void keep_unproven();
  PlaneState<std::string> prove(const std::function<PlaneState<Interval>(const Formulas&)>& value);

  std::function<Formulas()> solve_;  ///< within the current attempt
  std::vector<Effort> efforts_;
  int digits_;
  Effort solving_effort_;              ///< the least that settles the regime
  std::map<long, Formulas> formulas_;  ///< by the precision at which they are evaluated
  std::vector<std::string> unproven_;
};

}  // namespace stepwell::oracle::detail
