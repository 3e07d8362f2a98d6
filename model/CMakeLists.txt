lotflow_library(model)
target_link_libraries(lotflow_model PUBLIC lotflow::engine
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt ${LOTFLOW_YAML_TARGET})
