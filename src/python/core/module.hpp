// The parts of hufflow._core. _core.pyi describes it to type checkers.
#pragma once

#include <nanobind/nanobind.h>

namespace hufflow::python {

void define_dictionaries_and_messages(nanobind::module_&);
void define_one_shot_calls(nanobind::module_&);
void define_streams(nanobind::module_&);
void define_seeking(nanobind::module_&);

}  // namespace hufflow::python
