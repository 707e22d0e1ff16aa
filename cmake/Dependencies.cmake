# The libraries that every build needs. An optional one is looked for by the folder that uses it.
find_package(Threads REQUIRED)
find_path(XSIMD_INCLUDE_DIR xsimd/xsimd.hpp REQUIRED)
find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(CLI11 REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_path(BOOST_SOBOL_INCLUDE_DIR boost/random/sobol.hpp REQUIRED)
