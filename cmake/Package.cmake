# `cpack` makes a Debian package, which is always portable: in a build for one processor, it first
# makes a portable build in the folder `portable`.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tevjet)
set(CPACK_PACKAGE_CONTACT "The TeVJet project")
set(CPACK_PACKAGE_DESCRIPTION "The command, the C++ libraries and their headers, and examples.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libclhep-dev)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # This also makes dpkg run ldconfig.

if(NOT TEVJET_ARCH STREQUAL "portable")
  set(folder ${PROJECT_BINARY_DIR}/portable)
  tevjet_configure_command(configure portable ${folder})
  tevjet_build_command(build ${folder})
  list(JOIN configure "\" \"" configure)
  list(JOIN build "\" \"" build)
  set(CPACK_INSTALL_COMMANDS "\"${configure}\"" "\"${build}\"")
  set(CPACK_INSTALL_CMAKE_PROJECTS ${folder} ${PROJECT_NAME} ALL /)
endif()
include(CPack)
