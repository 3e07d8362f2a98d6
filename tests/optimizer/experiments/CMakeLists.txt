lotflow_tests(experiments lotflow::optimizer)
