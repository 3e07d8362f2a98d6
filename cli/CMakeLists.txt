find_package(CLI11 2.1 REQUIRED)

lotflow_library(cli)
target_link_libraries(lotflow_cli PUBLIC lotflow::report PRIVATE CLI11::CLI11 fmt::fmt)
lotflow_embed(lotflow_cli completion help/completion.bash)

# No search or simulation runs here, so a short build counts for more than the last bit of speed.
target_compile_options(lotflow_cli PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(arguments/command_line.cpp PROPERTIES
                            COMPILE_OPTIONS -O0
                            SKIP_PRECOMPILE_HEADERS ON
                            SKIP_UNITY_BUILD_INCLUSION ON)

# The program finds the MPI module from its own place, so that an installed folder can be moved.
include(GNUInstallDirs)
file(RELATIVE_PATH modules_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/lotflow)
target_link_libraries(lotflow_cli PRIVATE ${CMAKE_DL_LIBS})
# Only this file depends on whether MPI was found.
set_property(SOURCE ranks/launch.cpp PROPERTY COMPILE_DEFINITIONS
             LOTFLOW_HAS_MPI=$<TARGET_EXISTS:lotflow_mpi> LOTFLOW_MODULES_FROM_PROGRAM="${modules_from_program}")

add_executable(lotflow main.cpp)
target_include_directories(lotflow PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(lotflow PRIVATE lotflow::cli)
lotflow_compile_options(lotflow)
set_target_properties(lotflow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(TARGET lotflow_mpi)
  add_dependencies(lotflow lotflow_mpi)
endif()

# The program itself writes what is installed beside it, so that none of it can drift from the code.
if(LOTFLOW_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/packaging)
  add_custom_command(TARGET lotflow POST_BUILD
                     COMMAND lotflow schema > lotflow.schema.json
                     COMMAND lotflow completion > lotflow.bash
                     COMMAND lotflow man > lotflow.1
                     COMMAND gzip -9nf lotflow.1
                     WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/packaging
                     VERBATIM)
endif()
