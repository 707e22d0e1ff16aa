# The examples are built only by the test, against the installed package. They are listed here so
# that the linter sees them.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples ${PROJECT_BINARY_DIR}/examples EXCLUDE_FROM_ALL)
if(TEVJET_INSTALL)
  set(this_build ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER}
    $<TARGET_EXISTS:tevjet_classes>)
  add_test(NAME install.ConsumersBuildAndRun
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumers.sh ${this_build} "${CMAKE_CXX_FLAGS}")
  add_test(NAME install.ProgramsOfRelease1.0PassUnchanged
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/released_programs.sh ${this_build} "${CMAKE_CXX_FLAGS}"
            ${CMAKE_CTEST_COMMAND} ${PROJECT_SOURCE_DIR}/tests/released/1.0/programs)
  set_tests_properties(install.ConsumersBuildAndRun install.ProgramsOfRelease1.0PassUnchanged
    PROPERTIES ENVIRONMENT CMAKE_GENERATOR=${CMAKE_GENERATOR})
endif()
