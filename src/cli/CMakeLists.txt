tevjet_module(cli COLD USES tevjet_exports CLI11::CLI11)

add_executable(tevjet_program main.cpp)
set_target_properties(tevjet_program PROPERTIES
  OUTPUT_NAME tevjet RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
# Parsing the arguments takes no time, while optimising CLI11 takes long.
target_compile_options(tevjet_program PRIVATE $<${tevjet_is_release}:-O0>)
target_link_libraries(tevjet_program PRIVATE tevjet_options CLI11::CLI11)  # And see Libraries.cmake.
