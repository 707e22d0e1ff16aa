tevjet_module(cli COLD USES tevjet_io CLI11::CLI11)
