lotflow_tests(readers lotflow::model)
