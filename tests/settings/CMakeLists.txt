lotflow_tests(settings lotflow::optimizer)
