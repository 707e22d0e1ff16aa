tevjet_module(io COLD USES tevjet_integration yaml-cpp nlohmann_json::nlohmann_json)
target_compile_definitions(tevjet_io PRIVATE TEVJET_VERSION="${PROJECT_VERSION}")
