lotflow_tests(engine lotflow::engine)
