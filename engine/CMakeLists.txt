lotflow_library(engine)
target_link_libraries(lotflow_engine PRIVATE $<BUILD_INTERFACE:Boost::headers>)

# The template in calendar.hpp needs the folder detail, which is no promise.
lotflow_public_headers(calendar.hpp distribution.hpp estimate.hpp moments.hpp random.hpp time.hpp
                       detail/event_entry.hpp detail/event_heap.hpp detail/event_wheel.hpp detail/later_events.hpp)
