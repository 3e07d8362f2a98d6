# The library headers that most files include. With LOTFLOW_PCH each target parses them once.
set(LOTFLOW_COMMON_HEADERS <algorithm> <array> <chrono> <filesystem> <functional> <map> <memory> <optional> <span>
                           <string> <unordered_map> <variant> <vector> <fmt/format.h>)

# The warnings and floating-point rules of all product code.
function(lotflow_compile_options target)
  # Fused multiply-add would make results depend on the processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow -ffp-contract=off
                                           $<$<BOOL:${LOTFLOW_WERROR}>:-Werror>)
  # When it inlines the concatenation of strings, GCC 12 reports overflows and overlaps that cannot happen.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-stringop-overflow -Wno-restrict)
  endif()
endfunction()

# With CMAKE_UNITY_BUILD, the sources of each folder compile as one unit. Most of a file's time goes into the library
# headers, which are then parsed and instantiated once. File-local names must therefore differ within a folder.
function(lotflow_unit_for_each_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC takes each source of a unit for a header, and so warns of file-local types in its classes.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Gives the units of these folders an option in a Release build.
function(lotflow_unit_option target option)
  foreach(folder ${ARGN})
    string(MAKE_C_IDENTIFIER ${folder} group)
    # An option on a source would take it out of its unit, so it goes on the file that CMake makes for the unit.
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx
                                PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${option}>)
  endforeach()
endfunction()

# Makes the library lotflow::NAME of all sources below the current folder, but for main.cpp and the MPI module.
#
# Headers stand beside their sources, and are included by their path in the repository. Other projects see only the
# public ones, as "lotflow/PATH": see Headers.cmake.
function(lotflow_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources EXCLUDE REGEX "^(main\\.cpp$|execution/mpi/)")
  add_library(lotflow_${name} STATIC ${sources})
  add_library(lotflow::${name} ALIAS lotflow_${name})

  target_include_directories(lotflow_${name} PRIVATE ${PROJECT_SOURCE_DIR}
                             INTERFACE $<BUILD_INTERFACE:${LOTFLOW_PUBLIC_INCLUDE}>)
  target_compile_features(lotflow_${name} PUBLIC cxx_std_20)
  lotflow_compile_options(lotflow_${name})
  lotflow_unit_for_each_folder(lotflow_${name})

  # Precompiling costs about as much as it saves on five files.
  list(LENGTH sources source_count)
  if(LOTFLOW_PCH AND source_count GREATER 8)
    target_precompile_headers(lotflow_${name} PRIVATE ${LOTFLOW_COMMON_HEADERS})
    target_link_libraries(lotflow_${name} PRIVATE fmt::fmt)
  endif()
endfunction()
