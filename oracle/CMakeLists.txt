stepwell_layer(oracle
  benchmark.cpp
  benchmark_profile.cpp
  benchmark_solution.cpp
  certify.cpp
  decimal.cpp
  problem.cpp
  profile.cpp
  solution.cpp
  solve.cpp
  detail/cubic_digits.cpp
  detail/digits.cpp
  detail/domain.cpp
  detail/enclose.cpp
  detail/families/carrier_greenspan.cpp
  detail/families/friction_front.cpp
  detail/families/lake.cpp
  detail/families/macdonald.cpp
  detail/families/rain_sheet.cpp
  detail/families/simple_wave.cpp
  detail/families/steady.cpp
  detail/families/thacker.cpp
  detail/families/tide.cpp
  detail/families/wall_reflection.cpp
  detail/fan_columns.cpp
  detail/flume.cpp
  detail/forcing.cpp
  detail/inputs.cpp
  detail/interval.cpp
  detail/polynomial_bed.cpp
  detail/quadrature.cpp
  detail/rational.cpp
  detail/real_roots.cpp
  detail/series.cpp
  detail/specific_head.cpp
  detail/steady_regime.cpp
  plane/drift.cpp
  plane/family.cpp
  plane/lake_islands.cpp
  plane/paraboloid.cpp
  plane/polygon.cpp
  plane/proven_points.cpp
  plane/turned.cpp
  plane/vortex.cpp)
stepwell_unite(stepwell_oracle)
# Multiprecision is slow to compile, so the flows share it, and so does all the rest.
get_target_property(sources stepwell_oracle SOURCES)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP oracle)
list(FILTER sources INCLUDE REGEX "^(detail/families|plane)/")
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP oracle_flows)
# The oracle takes lib's plain value types and links none of its code.
target_include_directories(stepwell_oracle PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include/lib>)
target_link_libraries(stepwell_oracle PRIVATE Boost::headers fmt::fmt
                      PUBLIC ${STEPWELL_MPFI} ${STEPWELL_MPFR} ${STEPWELL_GMPXX} ${STEPWELL_GMP})

stepwell_test(oracle_tests
  SOURCES tests/configurations_test.cpp tests/crosscheck_test.cpp tests/interval_test.cpp
          tests/profile_test.cpp
  LIBRARIES stepwell::oracle fmt::fmt)

stepwell_test(oracle_benchmark_tests
  SOURCES tests/benchmark_definitions_test.cpp tests/benchmark_test.cpp tests/quadrature_test.cpp
  LIBRARIES stepwell::oracle)

if(STEPWELL_BUILD_BENCHMARKS)
  add_library(stepwell_oracle_benchmarks OBJECT benchmarks/profile_benchmark.cpp
              benchmarks/solve_benchmark.cpp)
  stepwell_configure(stepwell_oracle_benchmarks)
  target_link_libraries(stepwell_oracle_benchmarks PUBLIC stepwell::oracle benchmark::benchmark)
endif()
