option(TEVJET_CLASSES "Build the paper's classes if CLHEP is found" ON)
include(${PROJECT_SOURCE_DIR}/cmake/Clhep.cmake)
if(TEVJET_CLASSES AND TARGET tevjet::clhep)
  # The time goes into the engine and the user's callbacks, not into this front.
  tevjet_module(classes COLD USES tevjet_exports tevjet::clhep)
  target_include_directories(tevjet_classes PUBLIC ${PROJECT_SOURCE_DIR}/include/tevjet/classes)
endif()
