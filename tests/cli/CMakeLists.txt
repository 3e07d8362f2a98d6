lotflow_tests(cli lotflow::report nlohmann_json::nlohmann_json)
add_dependencies(cli_tests lotflow)
target_compile_definitions(cli_tests PRIVATE LOTFLOW_PROGRAM="$<TARGET_FILE:lotflow>")
