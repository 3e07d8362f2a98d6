lotflow_tests(problem lotflow::optimizer)
