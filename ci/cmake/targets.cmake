# Compiler settings, and the functions with which each folder declares its targets.

include(GNUInstallDirs)
set(CMAKE_CXX_EXTENSIONS OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  find_program(STEPWELL_CCACHE ccache)
  if(STEPWELL_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With a base directory, checkouts in different places share one cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${STEPWELL_CCACHE})
  endif()
endif()

if(STEPWELL_BUILD_TESTS)
  enable_testing()
endif()

function(stepwell_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without contraction every vector target and the plain path round alike.
  target_compile_options(${target} PUBLIC -ffp-contract=off)
  target_compile_options(${target} PRIVATE -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow
                         $<$<BOOL:${STEPWELL_WERROR}>:-Werror>)
  if(STEPWELL_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                           -fno-omit-frame-pointer)
    # The sanitizers miss an empty optional, and an index that stays within a vector's capacity.
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# Compiles each folder's sources as one file, since most of the time goes into the headers that they
# share. -DCMAKE_UNITY_BUILD=OFF compiles them apart.
function(stepwell_unite target)
  if(DEFINED CMAKE_UNITY_BUILD)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  # It takes each included source for a header.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE folder)
    cmake_path(GET folder PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# stepwell_compile_quickly(TARGET): for code that only lays out text or hands work on.
# -Og compiles it in little more than half the time of -O2.
function(stepwell_compile_quickly target)
  if(STEPWELL_SANITIZE)
    return()
  endif()
  target_compile_options(${target} PRIVATE -Og)
endfunction()

# Declares the current top-level folder as the library stepwell::<layer>, whose headers are
# included as "stepwell/<folder>/...". Each layer has its own include root, so an include against
# the direction verification -> oracle -> lib does not compile.
function(stepwell_layer layer)
  set(root ${PROJECT_BINARY_DIR}/include/${layer})
  file(MAKE_DIRECTORY ${root}/stepwell)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/stepwell/${folder} SYMBOLIC)
  add_library(stepwell_${layer} STATIC ${ARGN})
  add_library(stepwell::${layer} ALIAS stepwell_${layer})
  set_target_properties(stepwell_${layer} PROPERTIES EXPORT_NAME ${layer} POSITION_INDEPENDENT_CODE ON)
  # Or such code would not inline its own functions.
  target_compile_options(stepwell_${layer} PRIVATE -fno-semantic-interposition)
  target_include_directories(stepwell_${layer} PUBLIC $<BUILD_INTERFACE:${root}>
                             $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  stepwell_configure(stepwell_${layer})
endfunction()

# stepwell_test(NAME SOURCES ... LIBRARIES ...): one GoogleTest program, one CTest entry.
function(stepwell_test name)
  if(NOT STEPWELL_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  stepwell_configure(${name})
  stepwell_unite(${name})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE STEPWELL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  stepwell_compile_quickly(${name})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()
