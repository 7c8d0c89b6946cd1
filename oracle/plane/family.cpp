#include "stepwell/oracle/plane/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/domain.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/forcing.hpp"

namespace stepwell::oracle::detail {

PlaneFamily lake_islands_family();
PlaneFamily thacker_planar_family();
PlaneFamily thacker_radial_family();
PlaneFamily vortex_family();
PlaneFamily drift_family();

namespace {

const std::vector<PlaneFamily>& plane_registry() {
  static const std::vector<PlaneFamily> families{lake_islands_family(), thacker_planar_family(),
                                                 thacker_radial_family(), vortex_family(),
                                                 drift_family()};
  return families;
}

}  // namespace

PlaneInputs::PlaneInputs(const PlaneBenchmark& plane, const BenchmarkFamily& family)
    : Inputs(plane.benchmark, family),
      y_min_(to_rational(plane.y_min)),
      y_max_(to_rational(plane.y_max)) {
  validate_domain(plane.y_min, plane.y_max);
}

mpq_class PlaneInputs::clearance(const Vector<mpq_class>& place) const {
  return std::min<mpq_class>(
      {place.x - x_min(), x_max() - place.x, place.y - y_min_, y_max_ - place.y});
}

const std::vector<BenchmarkFamily>& plane_families() {
  static const std::vector<BenchmarkFamily> descriptions = [] {
    std::vector<BenchmarkFamily> all;
    for (const PlaneFamily& family : plane_registry()) all.push_back(family.description);
    return all;
  }();
  return descriptions;
}

SolvedPlane enclose_plane(const PlaneBenchmark& plane) {
  for (const PlaneFamily& family : plane_registry()) {
    if (family.description.name != plane.benchmark.family) continue;
    const PlaneInputs inputs(plane, family.description);
    SolvedPlane solved = family.solve(inputs);
    solved.quick.facts.forcing = read_forcing(inputs);
    return solved;
  }
  throw InputError(fmt::format("family: '{}' is none in two dimensions", plane.benchmark.family));
}

std::vector<Effort> efforts_for(const PlaneBenchmark& plane, int digits) {
  const Benchmark& benchmark = plane.benchmark;
  std::vector<Decimal> data{benchmark.gravity, benchmark.time, benchmark.x_min,
                            benchmark.x_max,   plane.y_min,    plane.y_max};
  for (const auto& [key, value] : benchmark.parameters) data.push_back(value);
  return efforts_for(data, digits);
}

PlaneSolution solve_plane(const PlaneBenchmark& plane) {
  return with_rising_effort(efforts_for(plane, std::numeric_limits<double>::max_digits10),
                            [&] { return enclose_plane(plane).quick; });
}

}  // namespace stepwell::oracle::detail
