# Finds every library, and names in one message the Debian packages of those that are missing.

set(stepwell_lacking "")

macro(stepwell_find_package debian name)
  find_package(${name} QUIET ${ARGN})
  if(NOT ${name}_FOUND)
    list(APPEND stepwell_lacking ${debian})
  endif()
endmacro()

# KIND is library, path or program.
macro(stepwell_find_file debian kind variable)
  cmake_language(CALL find_${kind} ${variable} ${ARGN})
  if(NOT ${variable})
    list(APPEND stepwell_lacking ${debian})
  endif()
endmacro()

stepwell_find_package(libboost-dev Boost)
stepwell_find_package(libcli11-dev CLI11)
stepwell_find_package(libeigen3-dev Eigen3 NO_MODULE)
stepwell_find_package(libfmt-dev fmt)
stepwell_find_package(libhwy-dev hwy)
stepwell_find_package(libtbb-dev TBB)
stepwell_find_package(libtomlplusplus-dev tomlplusplus)
stepwell_find_package(nlohmann-json3-dev nlohmann_json)
stepwell_find_file(libgmp-dev library STEPWELL_GMP gmp)
stepwell_find_file(libgmp-dev library STEPWELL_GMPXX gmpxx)
stepwell_find_file(libmpfi-dev library STEPWELL_MPFI mpfi)
stepwell_find_file(libmpfr-dev library STEPWELL_MPFR mpfr)
stepwell_find_file(libnetcdf-dev library STEPWELL_NETCDF netcdf)
stepwell_find_file(libnetcdf-dev path STEPWELL_NETCDF_HEADERS netcdf_mem.h)
stepwell_find_file(libudunits2-dev library STEPWELL_UDUNITS udunits2)
stepwell_find_file(libudunits2-dev path STEPWELL_UDUNITS_HEADERS udunits2.h PATH_SUFFIXES udunits2)
stepwell_find_file(libutfcpp-dev path STEPWELL_UTFCPP utf8cpp/utf8.h)

if(STEPWELL_BUILD_BENCHMARKS)
  stepwell_find_package(libbenchmark-dev benchmark)
endif()

if(STEPWELL_BUILD_TESTS)
  stepwell_find_package("libgtest-dev;libgmock-dev" GTest)
  stepwell_find_package(librapidcheck-dev rapidcheck)
  # Debian's own Python, since another on the path does not see its NumPy.
  stepwell_find_file(python3 program Python_EXECUTABLE python3 HINTS /usr/bin)
endif()

# pip names its interpreter too.
if(PROJECT_IS_TOP_LEVEL AND Python_EXECUTABLE)
  stepwell_find_package(python3-dev Python COMPONENTS Interpreter Development.Module)
  set(PYBIND11_NOPYTHON ON)
  stepwell_find_package(pybind11-dev pybind11 CONFIG)
endif()

if(stepwell_lacking)
  list(REMOVE_DUPLICATES stepwell_lacking)
  list(JOIN stepwell_lacking " " stepwell_lacking)
  message(FATAL_ERROR "Stepwell needs libraries that are missing. On Debian:\n"
                      "  apt-get install ${stepwell_lacking}")
endif()
