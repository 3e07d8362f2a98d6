cmake_minimum_required(VERSION 3.22)
project(lotflow VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Discrete-event simulator and multi-objective optimiser for semiconductor fabs")

option(LOTFLOW_TESTS "Build the tests" OFF)
option(LOTFLOW_BENCHMARKS "Build the benchmarks" OFF)
option(LOTFLOW_WERROR "Treat warnings in the source as errors" OFF)
option(LOTFLOW_PCH "Precompile the common library headers" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)

# yaml-cpp 0.8 moved its target into a namespace.
if(NOT TARGET yaml-cpp)
  add_library(yaml-cpp INTERFACE IMPORTED)
  target_link_libraries(yaml-cpp INTERFACE yaml-cpp::yaml-cpp)
endif()

include(cmake/Embed.cmake)
include(cmake/Library.cmake)
add_subdirectory(engine)
add_subdirectory(model)
add_subdirectory(optimizer)
add_subdirectory(cli)

if(LOTFLOW_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
if(LOTFLOW_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
