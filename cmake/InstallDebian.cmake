# `cpack` makes the Debian packages lotflow and liblotflow-dev, and lotflow-mpi where MPI was found.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The lotflow authors" CACHE STRING "The maintainer of the Debian packages")
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
# Whatever the umask of the one who builds them.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME lotflow)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SUGGESTS "bash-completion, graphviz, lotflow-mpi")
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "\
lotflow simulates batch tools, re-entrant routes, queue-time limits, setups
and breakdowns from a YAML scenario, and searches for the schedules that best
trade several objectives against each other.

This package has the program, its manual and example scenarios.")

set(CPACK_DEBIAN_MPI_PACKAGE_NAME lotflow-mpi)
set(CPACK_DEBIAN_MPI_PACKAGE_SECTION science)
set(CPACK_DEBIAN_MPI_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS "lotflow (= ${PROJECT_VERSION})")
set(CPACK_DEBIAN_MPI_PACKAGE_RECOMMENDS openmpi-bin)
set(CPACK_DEBIAN_MPI_DESCRIPTION "\
This package lets lotflow share studies, searches and replications among many
machines, when it is started by mpirun or srun.")

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME liblotflow-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
# What lotflow-config.cmake looks for.
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS "libfmt-dev, libpugixml-dev, libtbb-dev, libyaml-cpp-dev, libzip-dev")
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SUGGESTS "cmake, lotflow")
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION "\
This package has the static libraries, C++20 headers and CMake files of
lotflow's event kernel, fab model, optimiser and reports, with example programs.")

include(CPack)
