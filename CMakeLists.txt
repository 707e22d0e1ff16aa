cmake_minimum_required(VERSION 3.22)
project(TeVJet VERSION 1.0.0 LANGUAGES CXX)

option(TEVJET_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(TEVJET_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
set(TEVJET_ARCH native CACHE STRING "The processor to compile for, as -march names it")

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE_PROGRAM})
endif()

include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

# Each folder uses only those before it.
foreach(folder numerics model pdf process amplitude subtraction phasespace analysis integration io cli)
  add_subdirectory(src/${folder})
endforeach()

if(TEVJET_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
