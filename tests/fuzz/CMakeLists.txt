add_executable(fuzz_readers fuzz_readers.cpp)
target_include_directories(fuzz_readers PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_options(fuzz_readers PRIVATE ${tevjet_quick_to_compile})
target_link_libraries(fuzz_readers PRIVATE tevjet_exports)
# scripts/sanitize.sh builds and runs it.
set_target_properties(fuzz_readers PROPERTIES EXCLUDE_FROM_ALL ON)
