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
          shrinking_test.cpp symmetry_properties.cpp ../tests/fixed_seed.cpp
  LIBRARIES stepwell::verification fmt::fmt rapidcheck)

stepwell_test(benchmark_properties
  SOURCES balance_laws.cpp benchmark_properties.cpp random_benchmark.cpp ../tests/fixed_seed.cpp
  LIBRARIES stepwell::verification fmt::fmt rapidcheck)

stepwell_test(plane_properties
  SOURCES plane_laws.cpp plane_properties.cpp
  LIBRARIES stepwell::verification fmt::fmt)

# They take two headers from the kit, and none of its code, which is slow to compile.
foreach(target oracle_properties benchmark_properties)
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/include/testkit)
endforeach()
