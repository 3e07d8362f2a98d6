# A user's project that fetches lotflow from the git repository at LOTFLOW_URL, and builds the examples with it.
cmake_minimum_required(VERSION 3.22)
project(fetching LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(lotflow GIT_REPOSITORY ${LOTFLOW_URL} GIT_TAG ${LOTFLOW_TAG})
FetchContent_MakeAvailable(lotflow)

enable_testing()
add_subdirectory(${lotflow_SOURCE_DIR}/examples examples)
