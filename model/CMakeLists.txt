lotflow_library(model)
target_link_libraries(lotflow_model PUBLIC lotflow::engine PRIVATE Boost::headers fmt::fmt yaml-cpp)
