lotflow_tests(studies lotflow::optimizer nlohmann_json::nlohmann_json)
target_sources(studies_tests PRIVATE ../cli/workspace.cpp)
add_dependencies(studies_tests lotflow)
target_compile_definitions(studies_tests PRIVATE LOTFLOW_PROGRAM="$<TARGET_FILE:lotflow>")
