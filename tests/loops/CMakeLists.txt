tevjet_test(loops tevjet_amplitude)
# This one integrates numerically.
set_source_files_properties(integrals_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
