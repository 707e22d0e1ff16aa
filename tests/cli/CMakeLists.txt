tevjet_test(cli tevjet_cli)
add_dependencies(test_cli tevjet_program)
target_compile_definitions(test_cli PRIVATE TEVJET_PROGRAM="$<TARGET_FILE:tevjet_program>")
