lotflow_tests(search lotflow::optimizer)
