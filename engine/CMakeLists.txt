lotflow_library(engine)
target_link_libraries(lotflow_engine PRIVATE $<BUILD_INTERFACE:Boost::headers>)
