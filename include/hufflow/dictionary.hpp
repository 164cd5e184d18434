// Dictionaries: content and codes that the writer and the reader of short data both have beforehand.
#pragma once

#include <hufflow/export.h>
#include <hufflow/detail/language.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace hufflow {

namespace pieces {
struct dictionary_access;
}

inline constexpr std::size_t min_dictionary_size = std::size_t{1} << 10;
inline constexpr std::size_t default_dictionary_size = std::size_t{64} << 10;
inline constexpr std::size_t max_dictionary_size = std::size_t{4} << 20;

/// It never changes, so threads may share one. A copy is cheap, and whatever is given one keeps a copy.
class HUFFLOW_API dictionary {
public:
    /// No dictionary.
    dictionary() noexcept = default;

    /// Copies the bytes of a trained dictionary, which are `errc::corrupt` if damaged. Any other bytes serve
    /// as plain content, of which the last `max_dictionary_size` are used.
    explicit dictionary(std::span<const std::byte> bytes);

    explicit operator bool() const noexcept { return impl_ != nullptr; }

    /// What to store, and to make the dictionary from again.
    [[nodiscard]] std::span<const std::byte> bytes() const noexcept;

    /// A hash of the bytes.
    [[nodiscard]] std::uint32_t id() const noexcept;

private:
    friend struct pieces::dictionary_access;
    struct impl;
    std::shared_ptr<const impl> impl_;
};

/// Makes a dictionary of at most `max_size` bytes. Each sample should be like one of the messages to come.
/// The same samples give the same bytes. Fewer than 8 that are not empty are `errc::bad_parameter`.
HUFFLOW_API dictionary train_dictionary(std::span<const std::span<const std::byte>> samples,
                                        std::size_t max_size = default_dictionary_size);

}  // namespace hufflow
