tevjet_module(amplitude USES tevjet_process)
