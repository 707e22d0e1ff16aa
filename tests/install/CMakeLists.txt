# The examples are built only by the test, against the installed package. They are listed here so
# that the linter sees them.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples ${PROJECT_BINARY_DIR}/examples EXCLUDE_FROM_ALL)
if(TEVJET_INSTALL)
  add_test(NAME install.ConsumersBuildAndRun COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consumers.sh
    ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER} $<TARGET_EXISTS:tevjet_classes>
    "${CMAKE_CXX_FLAGS}")
  set_tests_properties(install.ConsumersBuildAndRun PROPERTIES
    ENVIRONMENT CMAKE_GENERATOR=${CMAKE_GENERATOR})
endif()
