tevjet_module(process COLD USES tevjet_model)
