#include <hufflow/error.hpp>

namespace hufflow {
namespace {

class category final : public std::error_category {
public:
    [[nodiscard]] const char* name() const noexcept override { return "hufflow"; }

    [[nodiscard]] std::string message(int value) const override {
        switch (static_cast<errc>(value)) {
            case errc::not_hufflow:
                return "not hufflow data";
            case errc::unsupported:
                return "unsupported";
            case errc::truncated:
                return "truncated data";
            case errc::corrupt:
                return "corrupt data";
            case errc::output_too_small:
                return "output too small";
            case errc::bad_parameter:
                return "bad parameter";
            case errc::io:
                return "I/O error";
            case errc::wrong_dictionary:
                return "missing or wrong dictionary";
        }
        return "unknown error";
    }
};

// A function's static would have a guard, on which the child of a fork can wait for ever. The union keeps the
// category alive for the destructors of other statics.
constinit const union lasting_category {
    constexpr lasting_category() : instance() {}
    ~lasting_category() {}  // NOLINT(modernize-use-equals-default): that would be deleted
    category instance;
} the_category;

std::string describe(errc reason, const std::string& detail, std::optional<std::uint64_t> offset) {
    const std::string place = offset ? " at byte " + std::to_string(*offset) : "";
    return make_error_code(reason).message() + place + ": " + detail;
}

}  // namespace

const std::error_category& error_category() noexcept {
    return the_category.instance;
}

std::error_code make_error_code(errc reason) noexcept {
    return {static_cast<int>(reason), error_category()};
}

error::error(errc reason, const std::string& detail, std::optional<std::uint64_t> offset)
    : failure(detail, make_error_code(reason)), message_(describe(reason, detail, offset)), offset_(offset) {}

}  // namespace hufflow
