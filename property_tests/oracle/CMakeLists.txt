if(NOT STEPWELL_BUILD_TESTS)
  return()
endif()

add_executable(oracle_soak soak.cpp)
stepwell_configure(oracle_soak)
target_link_libraries(oracle_soak PRIVATE stepwell::verification CLI11::CLI11 fmt::fmt)
add_test(NAME oracle_soak_slice
         COMMAND oracle_soak --problems 3000 --certify-every 10 --closures grh,energy,numeric-gamma)

stepwell_test(oracle_properties
  SOURCES backwards.cpp backwards_properties.cpp checker_properties.cpp completeness_properties.cpp
          ../tests/fixed_seed.cpp symmetry_properties.cpp
  LIBRARIES stepwell::verification fmt::fmt rapidcheck)

stepwell_test(benchmark_properties
  SOURCES balance_laws.cpp benchmark_properties.cpp ../tests/fixed_seed.cpp random_benchmark.cpp
  LIBRARIES stepwell::verification fmt::fmt rapidcheck)
