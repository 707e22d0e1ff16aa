tevjet_test(numerics tevjet_numerics)
