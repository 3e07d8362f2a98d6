# Compiles text files into a program.
#
#   lotflow_embed(TARGET NAME FILE)
#
# defines `std::string_view lotflow::embedded::NAME()` in TARGET, which returns the contents of FILE, and declares it in
# "embedded/NAME.hpp". A change to FILE recompiles only that function.

# The build runs this file as a script, to write the definition.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ "${input}" hex HEX)
  string(LENGTH "${hex}" digits)
  math(EXPR size "${digits} / 2")
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
  file(WRITE "${output}" "#include \"${name}.hpp\"\n"
                         "std::string_view lotflow::embedded::${name}() { return {\"${escaped}\", ${size}}; }\n")
  return()
endif()

function(lotflow_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set(stem ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name})
  # The header is written now, so that clang-tidy needs no build.
  file(CONFIGURE OUTPUT ${stem}.hpp CONTENT
       "#pragma once\n#include <string_view>\nnamespace lotflow::embedded {\nstd::string_view ${name}();\n}\n")
  add_custom_command(OUTPUT ${stem}.cpp
                     COMMAND ${CMAKE_COMMAND} -Dname=${name} -Dinput=${file} -Doutput=${stem}.cpp
                             -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
                     DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
                     VERBATIM)
  target_sources(${target} PRIVATE ${stem}.cpp)
  set_source_files_properties(${stem}.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()
