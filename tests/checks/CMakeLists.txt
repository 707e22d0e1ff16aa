tevjet_test(checks tevjet_exports GTest::gmock)
target_compile_definitions(test_checks PRIVATE TEVJET_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
