find_program(LOTFLOW_PYTHON python3 HINTS /usr/bin REQUIRED)

add_test(NAME layers COMMAND ${LOTFLOW_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)
set_property(TEST layers PROPERTY LABELS plain)
