#include "actions/transforms.hpp"

#include "common/text.hpp"

namespace hufflow::command {

std::uint64_t transform_shares::total() const {
    std::uint64_t sum = 0;
    for (const share& each : shares_) sum += each.bytes;
    return sum;
}

std::string transform_shares::as_remark() const {
    std::string text;
    for (const share& each : shares_) {
        if (each.bytes == 0) continue;
        text.append(text.empty() ? "; transforms: " : ", ").append(each.name).append(" ");
        text += percentage(static_cast<double>(each.bytes), static_cast<double>(total()));
    }
    return text;
}

std::string transform_shares::as_json() const {
    std::string text;
    for (const share& each : shares_) {
        text += (text.empty() ? "{" : ", ") + json_string(each.name) + ": " + std::to_string(each.bytes);
    }
    return text + '}';
}

}  // namespace hufflow::command
