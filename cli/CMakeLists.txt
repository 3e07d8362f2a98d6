find_package(CLI11 2.1 REQUIRED)

lotflow_library(cli)
target_link_libraries(lotflow_cli PUBLIC lotflow::optimizer PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
lotflow_embed(lotflow_cli starter starter/starter.yaml)
lotflow_embed(lotflow_cli schema_outline starter/schema.json)
lotflow_embed(lotflow_cli completion help/completion.bash)

# No search or simulation runs here, so a short build counts for more than the last bit of speed.
target_compile_options(lotflow_cli PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(command_line.cpp PROPERTIES
                            COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS LOTFLOW_VERSION="${PROJECT_VERSION}"
                            SKIP_PRECOMPILE_HEADERS ON
                            SKIP_UNITY_BUILD_INCLUSION ON)

include(page/Page.cmake)

add_executable(lotflow main.cpp)
target_link_libraries(lotflow PRIVATE lotflow::cli)
lotflow_compile_options(lotflow)
set_target_properties(lotflow PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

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
