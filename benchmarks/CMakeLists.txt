find_package(benchmark REQUIRED)

file(GLOB kernel_sources CONFIGURE_DEPENDS kernels/*.cpp)
if(kernel_sources)
  add_executable(tevjet_benchmark_kernels EXCLUDE_FROM_ALL ${kernel_sources})
  target_include_directories(tevjet_benchmark_kernels PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(tevjet_benchmark_kernels PRIVATE
    tevjet_integration nlohmann_json::nlohmann_json benchmark::benchmark_main)
endif()

add_executable(tevjet_benchmark_loop_stability EXCLUDE_FROM_ALL loop_stability.cpp)
target_link_libraries(tevjet_benchmark_loop_stability PRIVATE tevjet_io)
