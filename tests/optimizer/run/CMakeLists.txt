lotflow_tests(run lotflow::optimizer allocation_count)
lotflow_shared_tests(run)
