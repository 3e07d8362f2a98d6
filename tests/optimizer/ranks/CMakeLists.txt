find_program(LOTFLOW_PYTHON python3 HINTS /usr/bin REQUIRED)

# MPI's own libraries leak, so the label `plain` keeps this from the sanitizers. ../execution has the rest without MPI.
add_test(NAME cluster COMMAND ${LOTFLOW_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/cluster_test.py)
set_property(TEST cluster PROPERTY LABELS plain)
set_property(TEST cluster PROPERTY SKIP_RETURN_CODE ${LOTFLOW_SKIPPED})
set_property(TEST cluster PROPERTY ENVIRONMENT LOTFLOW_BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
             PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/install
             LOTFLOW_MPIRUN=$<$<TARGET_EXISTS:lotflow_mpi>:${MPIEXEC_EXECUTABLE}>)
