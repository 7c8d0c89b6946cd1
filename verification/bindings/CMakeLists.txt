# The C library and the Python module. Neither is needed to build the program.

add_library(stepwell_c_functions OBJECT c/riemann.cpp c/solutions.cpp c/staircase.cpp)
stepwell_configure(stepwell_c_functions)
stepwell_unite(stepwell_c_functions)
set_target_properties(stepwell_c_functions PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(stepwell_c_functions PRIVATE -fno-semantic-interposition)
target_link_libraries(stepwell_c_functions PUBLIC stepwell::verification)

add_library(stepwell_c SHARED)
stepwell_configure(stepwell_c)
target_link_libraries(stepwell_c PRIVATE stepwell_c_functions)
# The soname changes only if a function of stepwell.h does.
set_target_properties(stepwell_c PROPERTIES OUTPUT_NAME stepwell SOVERSION 1
  VERSION 1.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_options(stepwell_c PRIVATE LINKER:--as-needed
                    LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/c/stepwell.map)

if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(stepwell_c stepwell_c_functions PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

file(RELATIVE_PATH prefix_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" prefix_from_pc ${prefix_from_pc})
file(RELATIVE_PATH includes_from_prefix ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(c/stepwell.pc.in stepwell.pc @ONLY)
# Optional, so that the program can be installed when nothing else was built.
install(TARGETS stepwell_c OPTIONAL)
install(FILES c/stepwell.h c/stepwell.f90 TYPE INCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/stepwell.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(pybind11_FOUND)
  Python_add_library(stepwell_python MODULE WITH_SOABI python/host.cpp python/module.cpp)
  stepwell_configure(stepwell_python)
  stepwell_unite(stepwell_python)
  set_target_properties(stepwell_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                        EXCLUDE_FROM_ALL ON)
  stepwell_compile_quickly(stepwell_python)
  target_link_libraries(stepwell_python PRIVATE stepwell_c_functions stepwell::verification
                        pybind11::headers)
  target_link_options(stepwell_python PRIVATE LINKER:--exclude-libs,ALL)
  install(TARGETS stepwell_python stepwell DESTINATION stepwell COMPONENT python EXCLUDE_FROM_ALL)
endif()

if(STEPWELL_BUILD_TESTS AND NOT STEPWELL_SANITIZE)
  stepwell_test(c_tests SOURCES tests/c_test.cpp LIBRARIES stepwell_c stepwell::verification)
  add_test(NAME bindings_installed COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/installed_test
           ${PROJECT_BINARY_DIR} ${Python_EXECUTABLE})
endif()
