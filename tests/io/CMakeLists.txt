tevjet_test(io tevjet_io)
