# Defines tevjet::clhep if CLHEP is found. Debian's CLHEP has no CMake package of its own.
find_path(CLHEP_INCLUDE_DIR CLHEP/Vector/LorentzVector.h)
find_library(CLHEP_LIBRARY CLHEP)
if(CLHEP_INCLUDE_DIR AND CLHEP_LIBRARY AND NOT TARGET tevjet::clhep)
  add_library(tevjet::clhep INTERFACE IMPORTED GLOBAL)
  target_include_directories(tevjet::clhep INTERFACE ${CLHEP_INCLUDE_DIR})
  target_link_libraries(tevjet::clhep INTERFACE ${CLHEP_LIBRARY})
endif()
