stepwell_test(standing_tests SOURCES tests/standing_test.cpp LIBRARIES stepwell::verification)

if(NOT STEPWELL_BUILD_BENCHMARKS)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(stepwell_benchmarks ${sources})
stepwell_configure(stepwell_benchmarks)
stepwell_unite(stepwell_benchmarks)
add_dependencies(stepwell_benchmarks stepwell)
set_target_properties(stepwell_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(stepwell_benchmarks PRIVATE STEPWELL_PROGRAM="$<TARGET_FILE:stepwell>"
  STEPWELL_RECORDS="${CMAKE_CURRENT_SOURCE_DIR}/records.json")
target_link_libraries(stepwell_benchmarks PRIVATE
  stepwell_kernel_benchmarks stepwell_oracle_benchmarks stepwell::verification stepwell_c
  benchmark::benchmark fmt::fmt)
