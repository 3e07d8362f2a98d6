lotflow_tests(model lotflow::model yaml-cpp)
