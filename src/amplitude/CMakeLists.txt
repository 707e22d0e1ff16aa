find_library(QD_LIBRARY qd REQUIRED)
find_path(QD_INCLUDE_DIR qd/dd_real.h REQUIRED)

tevjet_module(amplitude USES tevjet_process tevjet_files ${QD_LIBRARY})
target_include_directories(tevjet_amplitude SYSTEM PRIVATE ${QD_INCLUDE_DIR})
# Double-double arithmetic needs each product rounded where it is written.
set_source_files_properties(integrals/quad.cpp PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
