#pragma once
#include <stdexcept>

namespace lotflow {

/// A run that cannot be brought to an end. The message explains why.
class SimulationError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Work remains and nothing can start. The message names the jobs and machines that wait for each other.
class Deadlock : public SimulationError {
public:
    using SimulationError::SimulationError;
};

}  // namespace lotflow
