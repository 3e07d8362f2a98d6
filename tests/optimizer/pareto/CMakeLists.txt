find_package(pagmo REQUIRED)
lotflow_tests(pareto lotflow::optimizer Pagmo::pagmo)
