stepwell_layer(lib instability.cpp registry.cpp simulation.cpp vector/common_passes.cpp
               vector/instruction_set.cpp vector/kernel.cpp vector/sweep_plan.cpp
               plane/first_order.cpp plane/grid.cpp plane/kernel.cpp plane/second_order.cpp
               plane/simulation.cpp plane/staircase.cpp)
target_link_libraries(stepwell_lib PUBLIC Boost::headers PRIVATE fmt::fmt hwy::hwy)
# SSSE3 adds nothing for doubles and would be one more copy of every kernel to compile. SVE
# vectors have no size, so a Pack cannot hold one; those processors run NEON.
set(vector_targets "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
target_compile_definitions(stepwell_lib PRIVATE ${vector_targets})

# g++ does not reorder x86 code before it allocates registers. Doing so spreads the kernel's loads
# and stores between its arithmetic, which is worth about 4%.
set_source_files_properties(vector/kernel.cpp PROPERTIES COMPILE_OPTIONS
  "$<$<CXX_COMPILER_ID:GNU>:-fschedule-insns>;$<$<CXX_COMPILER_ID:GNU>:-fsched-pressure>")

stepwell_test(lib_tests
  SOURCES tests/ends_test.cpp tests/forcing_test.cpp tests/friction_test.cpp tests/plane_test.cpp
          tests/plane_order_test.cpp tests/plane_sides_test.cpp
          tests/second_order_test.cpp tests/staircase_test.cpp
          tests/simulation_test.cpp tests/step_solver_test.cpp tests/vector_path_test.cpp
  LIBRARIES stepwell::lib hwy::hwy)
if(TARGET lib_tests)
  target_compile_definitions(lib_tests PRIVATE ${vector_targets})
endif()

if(STEPWELL_BUILD_BENCHMARKS)
  add_library(stepwell_kernel_benchmarks OBJECT benchmarks/kernel_benchmarks.cpp benchmarks/yardsticks.cpp)
  stepwell_configure(stepwell_kernel_benchmarks)
  target_compile_definitions(stepwell_kernel_benchmarks PRIVATE ${vector_targets})
  target_link_libraries(stepwell_kernel_benchmarks PRIVATE stepwell::lib hwy::hwy benchmark::benchmark)
endif()
