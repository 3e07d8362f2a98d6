lotflow_tests(rules lotflow::model)
