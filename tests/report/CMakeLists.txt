lotflow_tests(library lotflow::report nlohmann_json::nlohmann_json)

find_program(LOTFLOW_PYTHON python3 HINTS /usr/bin REQUIRED)

# A browser and Graphviz do the work here, so the label `plain` keeps these from the sanitizers.
foreach(name report graph)
  add_test(NAME ${name} COMMAND ${LOTFLOW_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES LABELS plain SKIP_RETURN_CODE ${LOTFLOW_SKIPPED}
                       ENVIRONMENT LOTFLOW_BUILD=${PROJECT_BINARY_DIR})
endforeach()
