# The program loads this module only under a launcher. It thus starts at once, and runs where there is no MPI.
add_library(lotflow_mpi MODULE mpi_network.cpp)
target_include_directories(lotflow_mpi PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(lotflow_mpi PRIVATE MPI::MPI_CXX)
lotflow_compile_options(lotflow_mpi)
set_target_properties(lotflow_mpi PROPERTIES
                      PREFIX "" OUTPUT_NAME lotflow-mpi SUFFIX .so
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      UNITY_BUILD OFF
                      # Clusters keep their MPI outside the system's folders.
                      INSTALL_RPATH_USE_LINK_PATH ON)
