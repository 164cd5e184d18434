// The input is a length table. Both decoders must read it alike. If it is valid, the library must write
// it back, and every kernel must decode each of its codes.
#include "entropy/length_table.hpp"
#include "fuzz/target.hpp"

namespace hufflow::test {
namespace {

void decode_every_code(const code_lengths& lengths) {
    bytes symbols;
    for (unsigned value = 0; value < 256; ++value) {
        if (lengths[value] != 0) symbols.push_back(static_cast<std::byte>(value));
    }
    const bytes payload = payload_builder(32).huffman(lengths, symbols).finish().join();
    insist(judge_payload(payload, symbols.size()).content == symbols, "each code gives its symbol");
}

}  // namespace

void fuzz(view input) {
    std::optional<reference::length_table> expected;
    try {
        expected = reference::read_length_table(input);
    } catch (const reference::failure&) {
        expected.reset();
    }

    payload_reader in({reinterpret_cast<const std::uint8_t*>(input.data()), input.size()}, 0);
    code::byte_lengths lengths{};
    try {
        lengths = entropy_coding::read_lengths(in);
    } catch (const error& failure) {
        return insist(!expected && failure.reason() == errc::corrupt, "only a bad table fails, as corrupt");
    }
    insist(expected.has_value(), "a bad table fails");
    insist(std::ranges::equal(lengths.of, expected->lengths), "the lengths are the same");
    insist(in.rest().size() == input.size() - expected->size, "the table ends at the same byte");

    const entropy_coding::packed_lengths packed(lengths);
    insist(packed.bytes().size() <= entropy_coding::packed_lengths::max_size &&
               reference::read_length_table(std::as_bytes(packed.bytes())).lengths == expected->lengths,
           "the table is written back");
    decode_every_code(expected->lengths);
}

std::vector<bytes> seeds() {
    std::vector<bytes> tables;
    choices choose(1);
    while (tables.size() < 64) tables.push_back(pack_table(random_code(choose)));
    return tables;
}

}  // namespace hufflow::test
