if(TARGET tevjet_classes)
  tevjet_test(classes tevjet_classes GTest::gmock)
  target_include_directories(test_classes PRIVATE ${PROJECT_SOURCE_DIR}/examples)
  target_compile_definitions(test_classes PRIVATE TEVJET_SOURCE="${PROJECT_SOURCE_DIR}")
  # The hand-written processes are headers, and are integrated here.
  set_source_files_properties(user_process_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
