#pragma once

#include <string>

#include "generators.hpp"
#include "stepwell/oracle/benchmark.hpp"

namespace stepwell::oracle::testing {

/// Benchmarks of this family that the oracle accepts, with every parameter drawn. Lakes and steady
/// flows mostly lie on random polynomial pieces, with kinks and steps, under either closure.
rc::Gen<Benchmark> benchmarks_of(std::string_view family);

/// Of any family. Half are steady flows, which have the most regimes.
rc::Gen<Benchmark> benchmarks();

/// All of its data, for failure messages.
std::string describe(const Benchmark& benchmark);

}  // namespace stepwell::oracle::testing

namespace stepwell::oracle {
inline void showValue(const Benchmark& benchmark, std::ostream& out) {
  out << testing::describe(benchmark);
}
}  // namespace stepwell::oracle
