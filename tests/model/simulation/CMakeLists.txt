lotflow_tests(simulation lotflow::model ${LOTFLOW_YAML_TARGET})
