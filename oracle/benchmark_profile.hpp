#pragma once

#include "stepwell/oracle/profile.hpp"

namespace stepwell::oracle {

/// The released name of a benchmark's ProvenProfile. It is no alias, so that overloads on it and on
/// Profile stay apart.
struct BenchmarkProfile : ProvenProfile {
  BenchmarkProfile(const Benchmark& benchmark, std::size_t cells, const ProfileOptions& options)
      : ProvenProfile(benchmark, cells, options) {}
};

}  // namespace stepwell::oracle
