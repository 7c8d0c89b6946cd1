# The kit needs only GoogleTest and rapidcheck, so it can be installed without our own tests.
find_package(GTest QUIET)
find_package(rapidcheck QUIET)
if(NOT STEPWELL_BUILD_TESTS AND NOT (GTest_FOUND AND rapidcheck_FOUND))
  message(STATUS "stepwell::testkit is left out: it needs GoogleTest and rapidcheck")
  return()
endif()

stepwell_layer(testkit at_50_digits.cpp check.cpp detail/limits.cpp kit.cpp properties.cpp)
stepwell_unite(stepwell_testkit)
target_link_libraries(stepwell_testkit
  PUBLIC stepwell::verification GTest::gtest ${STEPWELL_MPFR} ${STEPWELL_GMP}
  PRIVATE fmt::fmt rapidcheck)
stepwell_compile_quickly(stepwell_testkit)

if(NOT STEPWELL_BUILD_TESTS)
  return()
endif()

add_library(seeded_defects STATIC defects/at_steps.cpp defects/defects.cpp defects/in_fluxes.cpp
            defects/in_setups.cpp defects/in_time_steps.cpp defects/rewrites.cpp)
stepwell_configure(seeded_defects)
stepwell_unite(seeded_defects)
stepwell_compile_quickly(seeded_defects)
target_link_libraries(seeded_defects PUBLIC stepwell::testkit fmt::fmt)

add_executable(defect_survey defects/survey.cpp)
stepwell_configure(defect_survey)
target_link_libraries(defect_survey PRIVATE seeded_defects)

stepwell_test(scheme_properties
  SOURCES tests/registry_test.cpp tests/step_traces_test.cpp LIBRARIES stepwell::testkit)
stepwell_test(theorems
  SOURCES theorems/continuity_of_momentum.cpp theorems/lax_wendroff_identities.cpp
          theorems/spike_height.cpp theorems/staircase_spike.cpp
          theorems/well_balancing.cpp tests/fixed_seed.cpp
  LIBRARIES seeded_defects rapidcheck)
# A case of a limit theorem is a convergence study, so each scheme gets fewer than the usual 100.
target_compile_definitions(theorems PRIVATE "STEPWELL_RC_PARAMS=\"seed=1 max_success=25 \"")
stepwell_test(testkit_tests
  SOURCES tests/check_test.cpp tests/own_flux_test.cpp LIBRARIES seeded_defects)
stepwell_test(defect_tests
  SOURCES tests/audit_defects_test.cpp tests/defects_test.cpp LIBRARIES seeded_defects)
add_subdirectory(oracle)
