lotflow_tests(algorithms lotflow::optimizer)
