# Compiles the report page's HTML, CSS and JavaScript, and Chart.js, into lotflow_report.

find_file(LOTFLOW_CHART_JS NAMES chart.umd.min.js chart.umd.js chart.min.js Chart.min.js
          PATHS /usr/share/javascript/chart.js /usr/local/share/javascript/chart.js NO_DEFAULT_PATH
          DOC "The browser build of Chart.js 3 or 4, which every report.html carries")
set(advice "Install the package libjs-chart.js, or take dist/chart.umd.js from a release of Chart.js and name it with "
           "-DLOTFLOW_CHART_JS=FILE.")
if(NOT EXISTS "${LOTFLOW_CHART_JS}")
  message(FATAL_ERROR "Chart.js was not found. " ${advice})
endif()
# The banner is also its copyright notice, so a file without one will not do.
file(READ "${LOTFLOW_CHART_JS}" banner LIMIT 1000)
if(NOT banner MATCHES "Chart\\.js v[34]\\.")
  message(FATAL_ERROR "${LOTFLOW_CHART_JS} does not begin with the banner of Chart.js 3 or 4. Take dist/chart.umd.js "
                      "from a release of Chart.js 4 and name it with -DLOTFLOW_CHART_JS=FILE.")
endif()

set(assets ${CMAKE_CURRENT_LIST_DIR}/assets)
set(page ${CMAKE_CURRENT_BINARY_DIR}/page.html)
file(GLOB_RECURSE parts CONFIGURE_DEPENDS ${assets}/*.html ${assets}/*.css ${assets}/*.js)
add_custom_command(OUTPUT ${page}
                   COMMAND ${CMAKE_COMMAND} -Dassets=${assets} -Dchart_js=${LOTFLOW_CHART_JS} -Doutput=${page}
                           -P ${CMAKE_CURRENT_LIST_DIR}/Assemble.cmake
                   DEPENDS ${parts} ${LOTFLOW_CHART_JS} ${CMAKE_CURRENT_LIST_DIR}/Assemble.cmake
                   VERBATIM)
lotflow_embed(lotflow_report page_html ${page})

