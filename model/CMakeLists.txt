lotflow_library(model)
target_link_libraries(lotflow_model PUBLIC lotflow::engine
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt ${LOTFLOW_YAML_TARGET} pugixml::pugixml Zip::Zip Iconv::Iconv)
lotflow_build_quickly(lotflow_model model/fab model/importers model/importers/smt2020 model/readers model/readers/keys
                      model/readers/jobs model/readers/yaml model/scenario model/scenario/validation)
