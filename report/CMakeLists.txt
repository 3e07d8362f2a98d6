if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json REQUIRED)
endif()

lotflow_library(report)
# nlohmann-json is all headers, so a program that links the installed library does not need it.
target_link_libraries(lotflow_report PUBLIC lotflow::optimizer
                      PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_definitions(lotflow_report PRIVATE LOTFLOW_VERSION="${PROJECT_VERSION}")
# No search or simulation runs here, so a short build counts for more than the last bit of speed.
target_compile_options(lotflow_report PRIVATE $<$<CONFIG:Release>:-O1>)

lotflow_embed(lotflow_report starter starter/starter.yaml)
lotflow_embed(lotflow_report schema_outline starter/schema.json)
include(page/Page.cmake)

lotflow_public_headers(calls.hpp monitor.hpp results.hpp table.hpp)
