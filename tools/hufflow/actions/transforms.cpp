#include "actions/transforms.hpp"

#include "common/text.hpp"

namespace hufflow::command {

// The latest kind comes first, and "none" last.
std::vector<transform_shares::share> transform_shares::every_kind() {
    std::vector<share> shares;
    for (int kind = 0; !name_of(transform_kind{kind}).empty(); ++kind)
        shares.insert(shares.begin(), {transform_kind{kind}});
    return shares;
}

std::uint64_t transform_shares::total() const {
    std::uint64_t sum = 0;
    for (const share& each : shares_) sum += each.bytes;
    return sum;
}

std::string transform_shares::as_remark() const {
    std::string text;
    for (const share& each : shares_) {
        if (each.bytes == 0) continue;
        text.append(text.empty() ? "; transforms: " : ", ").append(name_of(each.kind)).append(" ");
        text += percentage(static_cast<double>(each.bytes), static_cast<double>(total()));
    }
    return text;
}

std::string transform_shares::as_json() const {
    std::string text;
    for (const share& each : shares_) {
        text +=
            (text.empty() ? "{" : ", ") + json_string(name_of(each.kind)) + ": " + std::to_string(each.bytes);
    }
    return text + '}';
}

}  // namespace hufflow::command
