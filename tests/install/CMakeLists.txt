# The system's own Python is the one that sees python3-jsonschema and python3-yaml.
find_program(LOTFLOW_PYTHON python3 HINTS /usr/bin REQUIRED)

set(scripts schema completion workbook machine)
if(LOTFLOW_INSTALL)
  list(APPEND scripts install manual promises)
endif()

# These try the program and libraries as they are shipped, so the label `plain` keeps them from the sanitizers.
foreach(name ${scripts})
  add_test(NAME ${name} COMMAND ${LOTFLOW_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_property(TEST ${name} PROPERTY LABELS plain)
  set_property(TEST ${name} PROPERTY SKIP_RETURN_CODE ${LOTFLOW_SKIPPED})
  set_property(TEST ${name} PROPERTY ENVIRONMENT LOTFLOW_BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
               CXX=${CMAKE_CXX_COMPILER} CMAKE_GENERATOR=${CMAKE_GENERATOR})
endforeach()
