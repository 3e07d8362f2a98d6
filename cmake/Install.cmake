# What `cmake --install` puts where. Each of the components Program, Mpi and Libraries becomes a Debian package.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(libraries engine model optimizer)
if(TARGET lotflow_report)
  list(APPEND libraries report)
endif()
foreach(name ${libraries})
  set_target_properties(lotflow_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS lotflow_${name} EXPORT lotflow ARCHIVE COMPONENT Libraries
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endforeach()

set(made ${PROJECT_BINARY_DIR}/packaging)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lotflow)
list(JOIN libraries ", " components)
configure_file(packaging/lotflow-config.cmake.in ${made}/lotflow-config.cmake @ONLY)
# The installed headers are kept for good, so any later version serves a program that asks for an earlier one.
write_basic_package_version_file(${made}/lotflow-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT lotflow NAMESPACE lotflow:: FILE lotflow-targets.cmake DESTINATION ${config_folder} COMPONENT Libraries)
install(FILES ${made}/lotflow-config.cmake ${made}/lotflow-config-version.cmake packaging/FindZip.cmake
        DESTINATION ${config_folder} COMPONENT Libraries)

set(library_docs ${CMAKE_INSTALL_DATAROOTDIR}/doc/liblotflow-dev)
install(FILES packaging/copyright docs/library.md DESTINATION ${library_docs} COMPONENT Libraries)
install(DIRECTORY examples DESTINATION ${library_docs} COMPONENT Libraries)

if(TARGET lotflow)
  set(data ${CMAKE_INSTALL_DATADIR}/lotflow)
  install(TARGETS lotflow RUNTIME COMPONENT Program)
  if(TARGET lotflow_mpi)
    install(TARGETS lotflow_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/lotflow COMPONENT Mpi)
    install(FILES packaging/copyright DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/lotflow-mpi COMPONENT Mpi)
  endif()
  if(NOT CMAKE_CROSSCOMPILING)
    install(FILES ${made}/lotflow.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT Program)
    install(FILES ${made}/lotflow.bash RENAME lotflow DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            COMPONENT Program)
    install(FILES ${made}/lotflow.schema.json DESTINATION ${data} COMPONENT Program)
  endif()
  install(DIRECTORY scenarios DESTINATION ${data} COMPONENT Program)

  # The manual keeps the layout of the repository, so that its links to the scenarios hold.
  file(RELATIVE_PATH scenarios_from_docs ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/lotflow/scenarios)
  file(CREATE_LINK ${scenarios_from_docs} ${made}/scenarios SYMBOLIC)
  install(FILES README.md CONTRIBUTING.md LICENSE packaging/copyright ${made}/scenarios TYPE DOC COMPONENT Program)
  install(DIRECTORY docs TYPE DOC COMPONENT Program)

  if(PROJECT_IS_TOP_LEVEL)
    include(${CMAKE_CURRENT_LIST_DIR}/InstallDebian.cmake)
  endif()
endif()
