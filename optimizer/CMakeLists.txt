lotflow_library(optimizer)
target_link_libraries(lotflow_optimizer PUBLIC lotflow::model
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt TBB::tbb)
