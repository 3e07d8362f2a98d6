lotflow_tests(theory lotflow::optimizer)
