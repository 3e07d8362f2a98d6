lotflow_library(model)
target_link_libraries(lotflow_model PUBLIC lotflow::engine
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt ${LOTFLOW_YAML_TARGET} pugixml::pugixml Zip::Zip Iconv::Iconv)
# These run once for a scenario, and would take most of a first build.
lotflow_unit_option(lotflow_model -O1 model/fab model/fab/load model/io model/io/importers model/io/importers/smt2020
                    model/io/jobs model/io/keys model/io/yaml model/scenario model/validation)
# GCC would pair up the main loop's ids and counters in vector registers, which slows a search by 4%.
lotflow_unit_option(lotflow_model $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize> model/simulation
                    model/simulation/mechanisms)

lotflow_public_headers(
  scenario/date.hpp scenario/input_error.hpp scenario/objective.hpp scenario/scenario.hpp scenario/source.hpp
  rules/batch_policy.hpp rules/catalogue.hpp rules/rule.hpp rules/shop_view.hpp
  io/scenario_file.hpp io/scenario_writer.hpp io/importers/two_stage.hpp io/tables/source_file.hpp
  fab/fab.hpp
  plan/plan.hpp
  results/failure.hpp results/outcome.hpp results/statistics.hpp results/trace.hpp
  simulation/simulation.hpp simulation/simulator.hpp)
lotflow_moved_header(model/readers/scenario_file.hpp model/io/scenario_file.hpp)
lotflow_moved_header(model/readers/scenario_writer.hpp model/io/scenario_writer.hpp)
lotflow_moved_header(model/simulation/plan.hpp model/plan/plan.hpp)
lotflow_moved_header(model/simulation/outcome.hpp model/results/outcome.hpp)
lotflow_moved_header(model/simulation/statistics.hpp model/results/statistics.hpp)
lotflow_moved_header(model/simulation/trace.hpp model/results/trace.hpp)
