#include "python/core/module.hpp"

#include "python/core/arguments.hpp"

#include <nanobind/stl/string_view.h>

#include <exception>

namespace hufflow::python {
namespace {

const char* reason_name(errc reason) {
    switch (reason) {
        case errc::not_hufflow:
            return "not_hufflow";
        case errc::unsupported:
            return "unsupported";
        case errc::truncated:
            return "truncated";
        case errc::corrupt:
            return "corrupt";
        case errc::output_too_small:
            return "output_too_small";
        case errc::bad_parameter:
            return "bad_parameter";
        case errc::wrong_dictionary:
            return "wrong_dictionary";
        case errc::io:
            break;
    }
    return "io";
}

void raise_in_python(const std::exception_ptr& thrown, void* /*context*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const error& failure) {
        if (failure.reason() == errc::bad_parameter) return PyErr_SetString(PyExc_ValueError, failure.what());
        const nb::object type = nb::module_::import_("hufflow._errors").attr("HufflowError");
        const nb::object raised = type(failure.what());
        raised.attr("reason") = reason_name(failure.reason());
        raised.attr("offset") = nb::cast(failure.offset());
        PyErr_SetObject(type.ptr(), raised.ptr());
    }
}

}  // namespace
}  // namespace hufflow::python

NB_MODULE(_core, scope) {  // NOLINT: the macro's own code
    using namespace hufflow::python;
    nb::set_leak_warnings(false);  // a daemon thread may hold an object to the end
    nb::register_exception_translator(raise_in_python);
    scope.attr("__version__") = hufflow::version();
    scope.attr("DEFAULT_LEVEL") = hufflow::default_level;
    scope.def("kernel_name", &hufflow::kernel_name, "The set of hot loops in use, such as 'avx2'.");
    define_dictionaries_and_messages(scope);
    define_one_shot_calls(scope);
    define_streams(scope);
    define_seeking(scope);
}
