# The C++ examples. Copy this folder anywhere, then:
#   cmake -B build -DCMAKE_PREFIX_PATH=PREFIX_OF_TEVJET && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(TeVJetExamples LANGUAGES CXX)
if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
  endif()
  find_package(tevjet 1 REQUIRED)
endif()

add_executable(library library/main.cpp)
target_link_libraries(library PRIVATE tevjet::tevjet)

if(TARGET tevjet::classes AND TARGET tevjet::clhep)
  foreach(example mean-thrust drell-yan three-jets heavy-quarks)
    add_executable(${example} ${example}/main.cpp)
    target_link_libraries(${example} PRIVATE tevjet::classes)
    target_compile_features(${example} PRIVATE cxx_std_17)
  endforeach()
endif()
