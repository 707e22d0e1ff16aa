tevjet_module(analysis USES tevjet_model)

# FastJet is needed for SISCone alone.
option(TEVJET_FASTJET "Use FastJet if it is found" ON)
find_path(FASTJET_INCLUDE_DIR fastjet/SISConePlugin.hh)
find_library(FASTJET_LIBRARY fastjet)
find_library(FASTJET_PLUGINS_LIBRARY fastjetplugins)
find_library(SISCONE_LIBRARY siscone)
find_library(SISCONE_SPHERICAL_LIBRARY siscone_spherical)
if(TEVJET_FASTJET AND FASTJET_INCLUDE_DIR AND FASTJET_LIBRARY AND FASTJET_PLUGINS_LIBRARY
   AND SISCONE_LIBRARY AND SISCONE_SPHERICAL_LIBRARY)
  add_library(tevjet_fastjet INTERFACE)
  target_compile_definitions(tevjet_fastjet INTERFACE TEVJET_HAS_FASTJET)
  target_include_directories(tevjet_fastjet SYSTEM INTERFACE ${FASTJET_INCLUDE_DIR})
  target_link_libraries(tevjet_fastjet INTERFACE
    ${FASTJET_PLUGINS_LIBRARY} ${FASTJET_LIBRARY} ${SISCONE_SPHERICAL_LIBRARY} ${SISCONE_LIBRARY})
  target_link_libraries(tevjet_analysis PRIVATE tevjet_fastjet)
endif()
