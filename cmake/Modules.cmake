# Compiler settings, and the function that makes a library of one folder under src/.

set(tevjet_is_release $<OR:$<CONFIG:Release>,$<CONFIG:>>)
# Some of xsimd 8's AVX-512 functions do not compile at -O0. So -Og is the least optimisation: for
# code whose speed does not matter, and for a build that names no level, such as Debug or None.
set(tevjet_quick_to_compile $<${tevjet_is_release}:-Og>)
set(tevjet_least_optimisation "")
if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  set(tevjet_least_optimisation $<$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>:-Og>)
endif()

add_library(tevjet_options INTERFACE)
target_compile_features(tevjet_options INTERFACE cxx_std_20)
target_include_directories(tevjet_options INTERFACE
  ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_compile_options(tevjet_options INTERFACE
  ${tevjet_march} -fno-math-errno -ffp-contract=fast -fno-semantic-interposition
  -Wall -Wextra -Wno-psabi
  # In a unity build a local name may well be another file's own function or constant.
  $<IF:$<BOOL:${CMAKE_UNITY_BUILD}>,$<$<CXX_COMPILER_ID:GNU>:-Wshadow=local>,-Wshadow>
  # GCC 12's own AVX-512 headers set these two off (GCC bug 105593).
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-uninitialized>
  ${tevjet_least_optimisation}
  $<$<BOOL:${TEVJET_WARNINGS_AS_ERRORS}>:-Werror>)
target_include_directories(tevjet_options SYSTEM INTERFACE ${XSIMD_INCLUDE_DIR})
target_link_libraries(tevjet_options INTERFACE fmt::fmt Threads::Threads)
set(CMAKE_CXX_EXTENSIONS OFF)

# tevjet_module(name [COLD] [USES library...]) builds tevjet_<name> from every source file below
# the calling folder. COLD code runs once a job, so it is optimised for a quick build instead.
function(tevjet_module name)
  cmake_parse_arguments(MODULE "COLD" "" "USES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(NOT sources)
    add_library(tevjet_${name} INTERFACE)
    target_link_libraries(tevjet_${name} INTERFACE tevjet_options ${MODULE_USES})
    return()
  endif()
  add_library(tevjet_${name} STATIC ${sources})
  set_target_properties(tevjet_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(tevjet_${name} PUBLIC tevjet_options ${MODULE_USES})
  if(MODULE_COLD)
    target_compile_options(tevjet_${name} PRIVATE $<${tevjet_is_release}:-O1>)
  endif()
endfunction()
