tevjet_module(api COLD USES tevjet_exports)
