# The command, the libraries with their headers and CMake package, the examples and the manual.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tevjet)
set(shared_folder ${CMAKE_INSTALL_DATADIR}/tevjet)

install(TARGETS tevjet_program)
install(TARGETS ${tevjet_libraries} EXPORT tevjet)
if(tevjet_levels)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/glibc-hwcaps TYPE LIB)
elseif(NOT TEVJET_ARCH STREQUAL "portable")
  # The loader would prefer the copies of an earlier, portable installation to these libraries.
  install(CODE "
    file(GLOB stale \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}/glibc-hwcaps/*/libtevjet*\")
    if(stale)
      file(REMOVE \${stale})
    endif()
    message(STATUS \"This build is for the processor '${TEVJET_ARCH}', and older ones refuse it. \"
                   \"For mixed machines, install a build made with -DTEVJET_ARCH=portable.\")")
endif()

install(DIRECTORY include/tevjet TYPE INCLUDE PATTERN classes EXCLUDE)
if(TARGET tevjet_classes)
  install(DIRECTORY include/tevjet/classes DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tevjet)
endif()
install(DIRECTORY examples docs DESTINATION ${shared_folder})

install(EXPORT tevjet NAMESPACE tevjet:: FILE tevjetTargets.cmake DESTINATION ${package_folder})
configure_package_config_file(cmake/tevjetConfig.cmake.in tevjetConfig.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(tevjetConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/tevjetConfig.cmake ${PROJECT_BINARY_DIR}/tevjetConfigVersion.cmake
  cmake/Clhep.cmake DESTINATION ${package_folder})
