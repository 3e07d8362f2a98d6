# The preset `fuzz` instruments the libraries. tests/model/io compiles these sources too, to replay the stored inputs.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(lotflow_fuzz ${sources})
set_target_properties(lotflow_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
lotflow_compile_options(lotflow_fuzz)
lotflow_unit_for_each_folder(lotflow_fuzz)
target_include_directories(lotflow_fuzz PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(lotflow_fuzz PRIVATE lotflow::model fmt::fmt Zip::Zip)
target_link_options(lotflow_fuzz PRIVATE -fsanitize=fuzzer)
