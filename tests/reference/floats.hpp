// "Floats" of docs/format.md.
#pragma once

#include "reader.hpp"

namespace hufflow::reference {

/// Works in integers alone, so it gives the same bits on every host.
class float_maker {
public:
    /// `form` is the byte after the step.
    explicit float_maker(std::uint64_t form);

    /// The bits of a float near `w / 10^d`, where `w` is taken as signed.
    [[nodiscard]] std::uint64_t bits_for(std::uint64_t w) const;

private:
    std::uint64_t d_;
    bool is_binary32_;
    std::uint64_t b_ = 0;
    std::uint64_t r_ = 0;
};

}  // namespace hufflow::reference
