find_package(pagmo REQUIRED)
lotflow_tests(optimizer lotflow::optimizer Pagmo::pagmo)
lotflow_shared_tests(optimizer)
