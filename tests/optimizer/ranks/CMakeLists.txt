find_program(LOTFLOW_PYTHON python3 HINTS /usr/bin REQUIRED)

# MPI's own libraries leak, so the label `plain` keeps this from the sanitizers. ../execution has the rest without MPI.
add_test(NAME cluster COMMAND ${LOTFLOW_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/cluster_test.py)
set_property(TEST cluster PROPERTY LABELS plain)
set_property(TEST cluster PROPERTY SKIP_RETURN_CODE ${LOTFLOW_SKIPPED})
set_property(TEST cluster PROPERTY ENVIRONMENT LOTFLOW_BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
             PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/install
             LOTFLOW_MPIRUN=$<$<TARGET_EXISTS:lotflow_mpi>:${MPIEXEC_EXECUTABLE}>)

if(LOTFLOW_BENCHMARKS AND TARGET lotflow_mpi)
  add_executable(lotflow_cluster_costs costs.cpp ${PROJECT_SOURCE_DIR}/optimizer/execution/mpi/mpi_network.cpp)
  set_target_properties(lotflow_cluster_costs PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(lotflow_cluster_costs PRIVATE ${PROJECT_SOURCE_DIR})
  lotflow_compile_options(lotflow_cluster_costs)
  target_link_libraries(lotflow_cluster_costs PRIVATE lotflow::optimizer fmt::fmt MPI::MPI_CXX)
endif()
