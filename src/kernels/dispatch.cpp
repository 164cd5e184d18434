#include <hufflow/error.hpp>
#include <hufflow/kernel.hpp>

namespace hufflow {

std::string_view kernel_name() {
    return "scalar";
}

std::vector<std::string_view> available_kernels() {
    return {kernel_name()};
}

void use_kernel(std::string_view name) {
    if (name != kernel_name()) throw error(errc::bad_parameter, "unknown kernel " + std::string(name));
}

}  // namespace hufflow
