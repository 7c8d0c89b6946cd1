# The program carries its cases, suite and published values, so it needs no checkout.
set(data ${PROJECT_SOURCE_DIR}/data)
file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${data}
     ${data}/benchmarks/*.toml ${data}/cases/*.toml ${data}/published/*.csv ${data}/suites/*
     ${data}/examples/*/*.toml ${data}/examples/*/solver.* ${PROJECT_SOURCE_DIR}/ci/templates/*
     output/html/*.css)
list(TRANSFORM embedded PREPEND ${data}/ OUTPUT_VARIABLE embedded_paths)
set(builtin ${CMAKE_CURRENT_BINARY_DIR}/builtin.cpp)
add_custom_command(OUTPUT ${builtin}
  COMMAND ${CMAKE_COMMAND} -DDATA=${data} "-DFILES=${embedded}" -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${builtin} -P ${CMAKE_CURRENT_SOURCE_DIR}/support/embed.cmake
  DEPENDS ${embedded_paths} support/embed.cmake VERBATIM)
set_source_files_properties(${builtin} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "(^|/)(cli|bindings|benchmarks|tests|fuzz)/")
stepwell_layer(verification ${builtin} ${sources})
target_link_libraries(stepwell_verification
  PUBLIC stepwell::oracle stepwell::lib nlohmann_json::nlohmann_json
  PRIVATE Eigen3::Eigen fmt::fmt TBB::tbb tomlplusplus::tomlplusplus)

stepwell_unite(stepwell_verification)
# Folders that share most of their headers are joined further, under the name of the first.
foreach(folders "support|problems|solvers|exact" "profiles" "verdict|measures|study"
        "gate|atlas|prediction|properties|probe" "output")
  set(joined ${sources})
  list(FILTER joined INCLUDE REGEX "^(${folders})/")
  string(REGEX MATCH "^[a-z]+" group ${folders})
  set_source_files_properties(${joined} PROPERTIES UNITY_GROUP verification_${group})
endforeach()
# These share Eigen, which is slow to compile.
set_source_files_properties(prediction/layer.cpp exact/laws/spectrum.cpp probe/term_criteria.cpp
                            PROPERTIES UNITY_GROUP eigen)
target_compile_definitions(stepwell_verification PRIVATE EIGEN_DONT_VECTORIZE)
# Only the groups that loop over cells are worth optimising.
stepwell_compile_quickly(stepwell_verification)
if(NOT DEFINED CMAKE_UNITY_BUILD)
  foreach(group eigen verification_audit verification_profiles verification_verdict)
    set_source_files_properties(
      ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/stepwell_verification.dir/Unity/unity_${group}_cxx.cxx
      PROPERTIES COMPILE_OPTIONS -O1)
  endforeach()
endif()
target_include_directories(stepwell_verification SYSTEM PRIVATE ${STEPWELL_UTFCPP})

# libnetcdf brings some forty libraries, which would slow every start. So it and UDUNITS are loaded
# on demand.
function(stepwell_load_on_demand library source)
  file(REAL_PATH ${STEPWELL_${library}} path)
  cmake_path(GET path FILENAME name)
  string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" name ${name})
  set_source_files_properties(${source} PROPERTIES COMPILE_DEFINITIONS
    "STEPWELL_${library}_NAME=\"${name}\";STEPWELL_${library}_PATH=\"${path}\"")
  target_include_directories(stepwell_verification SYSTEM PRIVATE ${STEPWELL_${library}_HEADERS})
endfunction()
stepwell_load_on_demand(NETCDF profiles/readers/netcdf/file.cpp)
stepwell_load_on_demand(UDUNITS profiles/readers/udunits.cpp)
target_link_libraries(stepwell_verification PRIVATE ${CMAKE_DL_LIBS})

# The paths of released headers are for users alone.
set(released ${PROJECT_BINARY_DIR}/include/released)
target_include_directories(stepwell_verification INTERFACE $<BUILD_INTERFACE:${released}>)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS installed_headers.txt)
file(STRINGS installed_headers.txt headers REGEX "^[a-z][^:]*$")
set(stepwell_verification_headers ${headers} PARENT_SCOPE)
file(STRINGS installed_headers.txt forwards REGEX "^[a-z].*:")
foreach(line IN LISTS forwards)
  string(REGEX MATCH "^(.*):(.*)$" line ${line})
  set(path ${released}/stepwell/verification/${CMAKE_MATCH_1})
  string(REGEX REPLACE " ([^ ]+)" "#include \"stepwell/verification/\\1\"\n" text ${CMAKE_MATCH_2})
  file(CONFIGURE OUTPUT ${path} CONTENT "#pragma once\n${text}")
endforeach()

add_subdirectory(cli)
add_subdirectory(bindings)
add_subdirectory(benchmarks)

if(NOT STEPWELL_BUILD_TESTS AND NOT STEPWELL_BUILD_BENCHMARKS)
  return()
endif()

add_library(stepwell_stand_ins STATIC verdict/tests/plane_stand_in.cpp verdict/tests/stand_in.cpp
            verdict/tests/survey.cpp)
stepwell_configure(stepwell_stand_ins)
stepwell_unite(stepwell_stand_ins)
target_link_libraries(stepwell_stand_ins PUBLIC stepwell::verification fmt::fmt)

file(GLOB mains */tests/*_main.cpp)
foreach(main IN LISTS mains)
  string(REGEX REPLACE ".*/(.*)_main.cpp" "\\1" program ${main})
  add_executable(${program}_program ${main})
  stepwell_configure(${program}_program)
  target_link_libraries(${program}_program PRIVATE stepwell_stand_ins)
  set_target_properties(${program}_program PROPERTIES OUTPUT_NAME ${program}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()
foreach(user cli_tests stepwell_benchmarks)
  if(TARGET ${user})
    add_dependencies(${user} stand_in_program)
    target_link_libraries(${user} PRIVATE stepwell_stand_ins)
    target_compile_definitions(${user} PRIVATE STEPWELL_STAND_IN="$<TARGET_FILE:stand_in_program>")
  endif()
endforeach()

if(NOT STEPWELL_BUILD_TESTS)
  return()
endif()
add_dependencies(cli_tests plane_stand_in_program)
target_compile_definitions(cli_tests PRIVATE STEPWELL_PLANE_STAND_IN="$<TARGET_FILE:plane_stand_in_program>")

# One test program a folder.
foreach(folder problems profiles exact verdict study audit prediction probe gate)
  file(GLOB tests CONFIGURE_DEPENDS ${folder}/tests/*_test.cpp ${folder}/fuzz/*.cpp)
  stepwell_test(${folder}_tests SOURCES ${tests} LIBRARIES stepwell_stand_ins)
endforeach()

add_test(NAME array_files COMMAND ${Python_EXECUTABLE} -B
         ${CMAKE_CURRENT_SOURCE_DIR}/profiles/tests/array_files_test.py $<TARGET_FILE:stepwell>)
add_test(NAME netcdf_conventions COMMAND ${Python_EXECUTABLE} -B
         ${CMAKE_CURRENT_SOURCE_DIR}/profiles/tests/conventions_test.py $<TARGET_FILE:stepwell>)
add_test(NAME plane_files COMMAND ${Python_EXECUTABLE} -B
         ${CMAKE_CURRENT_SOURCE_DIR}/profiles/tests/plane_files_test.py $<TARGET_FILE:stepwell>)
add_test(NAME layouts COMMAND ${Python_EXECUTABLE} -B
         ${CMAKE_CURRENT_SOURCE_DIR}/profiles/tests/layouts_test.py $<TARGET_FILE:stepwell>)
add_test(NAME references_are_current
         COMMAND ${PROJECT_SOURCE_DIR}/ci/references --check $<TARGET_FILE:stepwell>)
add_test(NAME report_in_browser COMMAND python3 -B
         ${CMAKE_CURRENT_SOURCE_DIR}/output/tests/browser_test.py $<TARGET_FILE:stepwell>)
set_tests_properties(report_in_browser PROPERTIES TIMEOUT 600)
