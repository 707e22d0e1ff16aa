tevjet_test(released tevjet_exports GTest::gmock)
add_dependencies(test_released tevjet_program)
target_compile_definitions(test_released PRIVATE
  TEVJET_PROGRAM="$<TARGET_FILE:tevjet_program>" TEVJET_RELEASED="${CMAKE_CURRENT_SOURCE_DIR}")
