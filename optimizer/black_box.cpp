#include "lotflow/optimizer/black_box.hpp"
