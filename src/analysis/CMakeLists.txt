tevjet_module(analysis USES tevjet_model)
