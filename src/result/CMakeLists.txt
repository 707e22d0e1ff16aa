tevjet_module(result COLD USES tevjet_card nlohmann_json::nlohmann_json)
target_compile_definitions(tevjet_result PRIVATE TEVJET_VERSION="${PROJECT_VERSION}")
