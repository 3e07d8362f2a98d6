find_package(rapidcheck REQUIRED)

lotflow_tests(properties lotflow::model rapidcheck)
