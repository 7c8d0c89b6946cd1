# `cmake --install`, find_package(stepwell), and CPack's .deb and .tar.gz.

include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/stepwell)

function(stepwell_install_export name)
  install(TARGETS ${ARGN} EXPORT ${name})
  install(EXPORT ${name} NAMESPACE stepwell:: DESTINATION ${config_folder})
endfunction()

set(header_folders lib oracle)
stepwell_install_export(stepwellTargets stepwell stepwell_lib stepwell_oracle stepwell_verification)
# The kit is apart, so that only its own users need GoogleTest and rapidcheck.
if(TARGET stepwell_testkit)
  stepwell_install_export(stepwellTestkit stepwell_testkit)
  list(APPEND header_folders property_tests)
endif()
foreach(folder IN LISTS header_folders)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
       ${PROJECT_SOURCE_DIR}/${folder}/*.[hi]pp)
  list(FILTER headers EXCLUDE REGEX "/(tests|benchmarks|defects)/|^property_tests/(detail|oracle|theorems)/")
  foreach(header IN LISTS headers)
    cmake_path(GET header PARENT_PATH parent)
    install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/stepwell/${parent})
  endforeach()
endforeach()

foreach(header IN LISTS stepwell_verification_headers)
  cmake_path(GET header PARENT_PATH parent)
  install(FILES verification/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/stepwell/verification/${parent})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/include/released/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

write_basic_package_version_file(stepwellConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ci/cmake/stepwellConfig.cmake ${PROJECT_BINARY_DIR}/stepwellConfigVersion.cmake
        DESTINATION ${config_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY data/examples ci/templates DESTINATION ${CMAKE_INSTALL_DATADIR}/stepwell)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The Stepwell authors" CACHE STRING "The maintainer of the package")
set(CPACK_PACKAGE_VENDOR Stepwell)
set(CPACK_PACKAGE_DESCRIPTION
    "An exact Riemann solver, a convergence gate for any solver, and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git" "/build/" "/node_modules/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded on demand, so dpkg-shlibdeps does not see them. Debian names a package after its soname.
file(REAL_PATH ${STEPWELL_NETCDF} netcdf_file)
if(netcdf_file MATCHES "\\.so\\.([0-9]+)")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libnetcdf${CMAKE_MATCH_1}, libudunits2-0")
endif()
# The program needs none of these; find_package(stepwell) and `stepwell init` do.
set(recommended libboost-dev libeigen3-dev libfmt-dev libgtest-dev libhwy-dev libmpfi-dev
    libmpfr-dev librapidcheck-dev libtbb-dev libtomlplusplus-dev nlohmann-json3-dev python3)
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
include(CPack)

# Compiled only on request, but listed so that clang-tidy knows how.
if(STEPWELL_BUILD_TESTS AND TARGET stepwell_testkit)
  file(GLOB examples data/examples/cpp/*.cpp data/releases/*/program/*.cpp)
  add_library(stepwell_examples OBJECT EXCLUDE_FROM_ALL ${examples})
  stepwell_configure(stepwell_examples)
  target_link_libraries(stepwell_examples PRIVATE stepwell::testkit Eigen3::Eigen)
endif()

# A sanitized library cannot be linked by a plain consumer.
if(STEPWELL_BUILD_TESTS AND NOT STEPWELL_SANITIZE)
  foreach(route prefix deb fetch)
    add_test(NAME package_${route}
             COMMAND ${PROJECT_SOURCE_DIR}/ci/tests/package_test ${route} ${PROJECT_BINARY_DIR})
  endforeach()
  foreach(part files library)
    add_test(NAME release_${part}
             COMMAND ${PROJECT_SOURCE_DIR}/ci/tests/release_test.py ${part} ${PROJECT_BINARY_DIR})
  endforeach()
  add_test(NAME layers COMMAND ${PROJECT_SOURCE_DIR}/ci/tests/layers_test)
  add_test(NAME gerris_probe
           COMMAND ${PROJECT_SOURCE_DIR}/ci/tests/gerris_test.py $<TARGET_FILE:stepwell>)
  set(manual_test ${PROJECT_SOURCE_DIR}/ci/tests/manual_test.py $<TARGET_FILE:stepwell>)
  add_test(NAME manual COMMAND ${manual_test})
  # It takes over a minute, so it runs only with `ctest -C Slow`.
  add_test(NAME manual_gerris CONFIGURATIONS Slow COMMAND ${manual_test} Gerris)
  add_test(NAME ci_templates
           COMMAND ${PROJECT_SOURCE_DIR}/ci/tests/templates_test.py $<TARGET_FILE:stepwell>)
endif()
