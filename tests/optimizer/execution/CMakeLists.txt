lotflow_tests(execution lotflow::optimizer)

if(LOTFLOW_RACES)
  # A check that cannot fail proves nothing. These pass only if ThreadSanitizer reports the race that they plant.
  foreach(place workers in_order)
    add_test(NAME execution_planted_${place} COMMAND execution_tests [planted_${place}])
    set_tests_properties(execution_planted_${place} PROPERTIES PASS_REGULAR_EXPRESSION "data race[^=]*add_carelessly")
  endforeach()
endif()
