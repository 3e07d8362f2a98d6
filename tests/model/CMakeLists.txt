lotflow_tests(model lotflow::model ${LOTFLOW_YAML_TARGET})
