tevjet_module(pdf USES tevjet_model yaml-cpp)
