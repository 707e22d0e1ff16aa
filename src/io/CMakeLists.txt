tevjet_module(io COLD USES tevjet_integration yaml-cpp nlohmann_json::nlohmann_json)
