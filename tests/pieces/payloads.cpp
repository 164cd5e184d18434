// Sequence payloads, written bit by bit as docs/format.md gives them.
#include "block/agreement.hpp"
#include "frame/drivers.hpp"
#include "pieces/compare.hpp"
#include "support/conversation.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

/// With a table that gives every symbol 8 bits for each alphabet, so that a symbol is its own code.
class plain_payload {
public:
    plain_payload() : bytes_(1 + 3 * 32) { bytes_.front() = std::byte{0xE7}; }

    plain_payload& bits(std::uint32_t value, unsigned count) {
        for (; count-- > 0; ++used_) {
            if (used_ % 8 == 0) bytes_.emplace_back();
            bytes_.back() |= static_cast<std::byte>((value >> count & 1) << (7 - used_ % 8));
        }
        return *this;
    }

    plain_payload& literals(std::string_view text) {
        bits(static_cast<std::uint32_t>(text.size()), 8);
        for (const char each : text) bits(static_cast<unsigned char>(each), 8);
        return *this;
    }

    /// The run is under 7, and the length under 128.
    plain_payload& sequence(unsigned run, std::uint32_t offset, unsigned length) {
        const auto extra_bits = static_cast<unsigned>(std::bit_width(offset)) - 1;
        return bits((extra_bits + 2) << 3 | run, 8).bits(offset, extra_bits).bits(length, 8);
    }

    plain_payload& repeat(unsigned offset_class, unsigned run, unsigned length) {
        return bits(offset_class << 3 | run, 8).bits(length, 8);
    }

    plain_payload& first_byte(unsigned value) {
        bytes_.front() = static_cast<std::byte>(value);
        return *this;
    }

    /// Puts it in a message whose check is that of `expected`, and decodes that.
    [[nodiscard]] errc fault_as(const std::string& expected, const dictionary& shared = {}) const {
        bytes message;
        append_integer(message, expected.size() << 2 | (shared ? 2 : 0) | std::uint64_t{shared.id()} << 16,
                       shared ? 3 : 2);
        append(message, bytes_);
        append_integer(message, XXH3_64bits_withSeed(expected.data(), expected.size(), shared.id()), 4);
        const verdict found = judge_message(message, shared);
        BOOST_CHECK(found.error || found.content == to_bytes(expected));
        return found.error.value_or(errc{});
    }

private:
    bytes bytes_;
    unsigned used_ = 0;
};

std::string repeated(std::string_view pattern, std::size_t size) {
    std::string result;
    while (result.size() < size) result += pattern[result.size() % pattern.size()];
    return result;
}

constexpr errc sound{};

}  // namespace

BOOST_AUTO_TEST_SUITE(payloads)

BOOST_AUTO_TEST_CASE(a_match_may_overlap_its_source_at_any_offset) {
    const std::string letters = "abcdefghijklmnopqrstuvwxyz";
    for (unsigned offset = 1; offset <= letters.size(); ++offset) {
        const std::string pattern = letters.substr(0, offset);
        const auto extra_bits = static_cast<unsigned>(std::bit_width(offset)) - 1;
        plain_payload payload;
        payload.literals(pattern)
            .bits((extra_bits + 2) << 3 | std::min(offset, 7U), 8)
            .bits(offset, extra_bits);
        if (offset >= 7) payload.bits(offset - 7, 8);
        BOOST_CHECK(payload.bits(0, 8).fault_as(repeated(pattern, 300)) == sound);
    }
}

BOOST_AUTO_TEST_CASE(recent_offsets_start_at_1_and_swap) {
    plain_payload payload;
    payload.literals("abcd!").repeat(1, 1, 100).sequence(2, 2, 100).repeat(1, 1, 3).repeat(0, 0, 1).repeat(
        1, 0, 0);
    BOOST_CHECK(payload.fault_as(repeated("a", 101) + repeated("bc", 102) + "ddddddd!") == sound);
}

BOOST_AUTO_TEST_CASE(a_match_lies_wholly_in_the_dictionary_or_after_it) {
    const std::string content = repeated("0123456789", 120);
    const dictionary shared(to_bytes(content));
    BOOST_CHECK(plain_payload().literals("x").sequence(1, 121, 0).fault_as('x' + content, shared) == sound);
    BOOST_CHECK(plain_payload().literals("x").sequence(1, 121, 0).fault_as('x' + content + 'x', shared) ==
                errc::corrupt);
    BOOST_CHECK(plain_payload().literals("x").sequence(1, 122, 0).fault_as(
                    "x" + std::string(1, '\0') + content.substr(0, 119), shared) == errc::corrupt);
}

BOOST_AUTO_TEST_CASE(each_rule_is_checked) {
    const std::string wanted = repeated("ab", 200);
    const auto start = [] { return plain_payload().literals("ab"); };
    BOOST_CHECK(start().sequence(2, 2, 0).fault_as(wanted) == sound);
    BOOST_CHECK(start().sequence(2, 2, 0).first_byte(0xEF).fault_as(wanted) == errc::unsupported);
    for (const plain_payload& broken :
         {start(), start().sequence(2, 3, 0), start().sequence(3, 2, 0), start().sequence(2, 2, 100),
          start().sequence(2, 2, 100).repeat(0, 0, 99), start().sequence(2, 2, 0).bits(1, 1),
          start().sequence(2, 2, 0).bits(0, 8), start().sequence(2, 1U << 29, 0),
          plain_payload().bits(255, 8).bits(0, 19)}) {
        BOOST_CHECK(broken.fault_as(wanted) == errc::corrupt);
    }
}

BOOST_AUTO_TEST_CASE(the_portable_comparison_agrees_with_a_plain_loop) {
    bytes data = noise(5000);
    for (std::byte& each : data) each &= std::byte{0x81};
    const auto* const at = reinterpret_cast<const std::uint8_t*>(data.data());
    for (std::size_t start = 0; start + 40 < data.size(); ++start) {
        std::uint32_t expected = 0;
        for (unsigned i = 0; i < pieces::compare_width; ++i)
            expected |= (at[start + i] == at[start + 20 + i] ? 1U : 0U) << i;
        BOOST_REQUIRE_EQUAL(pieces::equal_bytes_portably(at + start, at + start + 20), expected);
        BOOST_REQUIRE_EQUAL(pieces::equal_bytes(at + start, at + start + 20), expected);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
