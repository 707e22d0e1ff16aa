tevjet_module(model USES tevjet_numerics)
