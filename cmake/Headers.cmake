# The headers that other programs may include. Each is a promise for good, so they are few.
#
# In the repository a header is included by its path, such as "model/fab/fab.hpp". Other programs know it as
# "lotflow/model/fab/fab.hpp", so they get copies whose includes say so, whether lotflow is installed or fetched.
set(LOTFLOW_PUBLIC_INCLUDE ${PROJECT_BINARY_DIR}/public)

# Leaves a file that is up to date alone, so that nothing is compiled again.
function(lotflow_write_header header text)
  file(CONFIGURE OUTPUT ${LOTFLOW_PUBLIC_INCLUDE}/lotflow/${header} CONTENT "@text@" @ONLY)
  if(LOTFLOW_INSTALL)
    include(GNUInstallDirs)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${LOTFLOW_PUBLIC_INCLUDE}/lotflow/${header}
            DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/lotflow/${folder} COMPONENT Libraries)
  endif()
endfunction()

# Publishes these headers of the current folder.
function(lotflow_public_headers)
  foreach(file ${ARGN})
    cmake_path(ABSOLUTE_PATH file)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(REPLACE "#include \"" "#include \"lotflow/" text "${text}")
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    lotflow_write_header(${file} "${text}")
  endforeach()
endfunction()

# Keeps a path that an earlier release installed.
function(lotflow_moved_header old new)
  lotflow_write_header(${old} "#pragma once\n// This header has moved.\n#include \"lotflow/${new}\"\n")
endfunction()
