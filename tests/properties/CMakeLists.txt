find_package(rapidcheck REQUIRED)

lotflow_tests(properties lotflow::model rapidcheck)
file(GLOB parts CONFIGURE_DEPENDS */*.cpp)
target_sources(properties_tests PRIVATE ${parts})
