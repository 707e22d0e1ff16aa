tevjet_module(files COLD USES tevjet_model)
