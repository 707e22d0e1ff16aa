tevjet_test(engine tevjet_exports GTest::gmock)
target_compile_definitions(test_engine PRIVATE TEVJET_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
