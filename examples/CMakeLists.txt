add_executable(own_rules own_rules.cpp)
target_link_libraries(own_rules PRIVATE lotflow::model)
lotflow_compile_options(own_rules)

add_test(NAME example_own_rules COMMAND own_rules)
set_tests_properties(example_own_rules PROPERTIES PASS_REGULAR_EXPRESSION
                     "^long starts at 1 h\nmedium starts at 1 h\nshort starts at 4 h\n$")
