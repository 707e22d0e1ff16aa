tevjet_module(sampling USES tevjet_weights tevjet_result)
