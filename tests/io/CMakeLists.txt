tevjet_test(io tevjet_cli)
target_compile_definitions(test_io PRIVATE
  TEVJET_NODE_FOLDER="${PROJECT_SOURCE_DIR}/build/node" TEVJET_IO_TESTS="${CMAKE_CURRENT_SOURCE_DIR}")
