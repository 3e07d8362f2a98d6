lotflow_library(engine)
target_link_libraries(lotflow_engine PRIVATE Boost::headers)
