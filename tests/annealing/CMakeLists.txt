lotflow_tests(annealing lotflow::optimizer)
