tevjet_test(loops tevjet_amplitude)
