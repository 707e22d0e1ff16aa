tevjet_module(numerics)
target_include_directories(tevjet_numerics SYSTEM PRIVATE
  ${RANDOM123_INCLUDE_DIR} ${BOOST_SOBOL_INCLUDE_DIR})
