find_package(CLI11 2.1 REQUIRED)

lotflow_library(cli)
target_link_libraries(lotflow_cli PUBLIC lotflow::optimizer PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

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
