#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/lib/state.hpp"
#include "stepwell/oracle/decimal.hpp"

namespace stepwell::oracle {

/// The bed from `start` to the next piece's start. Where two pieces do not meet there is a step.
struct BedPiece {
  Decimal start;
  std::vector<Decimal> coefficients;  ///< of 1, x - start, (x - start)², ...
};

/// A problem with an exact solution beyond one step, exactly as the user wrote it.
struct Benchmark {
  std::string family;  ///< a name from benchmark_families()
  Decimal gravity = Decimal::parse("9.81");
  Decimal time = Decimal::parse("1");  ///< may be 0, for the initial data
  Decimal x_min;
  Decimal x_max;
  std::map<std::string, Decimal, std::less<>> parameters;
  std::vector<BedPiece> bed;       ///< the user's own bed, for a family that takes one
  Closure closure = Closure::grh;  ///< at the steps of that bed; grh has γ = sgn [b]
};

struct BenchmarkParameter {
  std::string_view key;
  std::string_view meaning;
  /// A decimal. If empty, the parameter is required, or `meaning` says what its absence means.
  std::string_view default_value{};
  bool required = false;
};

struct BenchmarkFamily {
  std::string_view name;
  std::string_view summary;
  std::string_view source;  ///< whom to credit
  std::vector<BenchmarkParameter> parameters;
  bool takes_bed = false;
};

const std::vector<BenchmarkFamily>& benchmark_families();

/// Throws InputError, with the names that exist, if there is no such family.
const BenchmarkFamily& benchmark_family(std::string_view name);

/// One end of the domain: a wall, or open but for the values that it imposes. A lone h holds only
/// while the flow there is subcritical. A value that the user did not give is the nearest double.
struct BenchmarkEnd {
  bool wall = false;
  std::optional<Decimal> h{};
  std::optional<Decimal> m{};
  bool varies = false;  ///< if so, h and m are those at t = 0, and then follow the solution
};

/// What a solver must be told of a benchmark, and what a verdict may expect of it.
struct BenchmarkFacts {
  std::string regime;  ///< in words, such as "choked, with a jump"
  BenchmarkEnd left{};
  BenchmarkEnd right{};
  Decimal manning{};
  bool steady = false;
  bool lake_at_rest = false;
  /// The highest order of the L1 error that a sound scheme can be held to; infinite if any.
  double highest_order = 1;
  std::vector<double> bed_steps{};  ///< from left to right
  /// The friction law's coefficient and the rain, where not 0, by the names of their parameters.
  std::map<std::string, Decimal, std::less<>> forcing{};
};

}  // namespace stepwell::oracle
