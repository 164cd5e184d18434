// "Sequence payloads" of docs/format.md.
#include "sequence_payloads.hpp"

#include <utility>

namespace hufflow::reference {
namespace {

constexpr std::array<std::string_view, 3> default_codes = {
    // Literals
    "8CCCCCCCCC8CCCCCCCCCCCCCCCCCCCCC59699999999966675555555555699799"
    "988888888888888888888888888999979676667775877755785557778789999C"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCB",
    // Tokens
    "5556777566677886999ABBB9AABBCCCBAABBCCCB99AABBBA8899AAA977889997"
    "7777889766778886667788866677888666778886667788866677888666778897"
    "7788999788899AA88899AAA8999ABBB9CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC",
    // Numbers
    "3555555556666666666677777777777777788888888888888888888888888999"
    "9999999999999999999999999999999999999AAAAAAAAAAAAAAAAAAAAAAAAAAA"
    "66677777899999AABBBBCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"};

}  // namespace

length_table starting_table(const std::optional<dictionary>& used, std::size_t which) {
    return used && used->tables ? used->tables->at(which) : table_of_digits(default_codes.at(which));
}

sequence_state::sequence_state(const std::optional<dictionary>& used) {
    if (used) content_ = used->content;
    for (std::size_t i = 0; i < codes_.size(); ++i) codes_[i] = assign_codes(starting_table(used, i));
}

bytes sequence_state::decode_piece(view payload, std::size_t original_size, block_outline& outline) {
    outline.original_size = original_size;
    outline.coded = payload.size() != original_size;
    if (!outline.coded) {
        append_bytes(history_, payload);
    } else if (is_sequence_payload(payload, original_size)) {
        outline.transform = 192;
        append_sequences(payload, original_size);
    } else {
        append_bytes(history_, decode_payload(payload, original_size, outline));
    }
    const view original = view(history_).last(original_size);
    return {original.begin(), original.end()};
}

void sequence_state::append_sequences(view payload, std::size_t original_size) {
    bit_reader in = read_up_to_bit_string(payload);
    const std::uint64_t count = take_number(in);
    require(count <= original_size, "the literals exceed the piece");
    bytes all_literals;
    while (all_literals.size() < count) append_integer(all_literals, take_symbol(literal_code, in), 1);

    reader literals{all_literals, fault::corrupt};
    for (std::uint64_t lacking = original_size - count; lacking > 0;) {
        const std::uint64_t token = take_symbol(token_code, in);
        const std::uint64_t offset = take_offset(bits(token, 3, 7), in);
        std::uint64_t run = bits(token, 0, 2);
        if (run == 7) run += take_number(in);
        std::uint64_t length = take_number(in);
        if (length == 0) length = lacking;

        require(run <= literals.rest.size(), "a run exceeds the literals that are left");
        require(length <= lacking, "the lengths exceed their sum");
        append_bytes(history_, literals.take(run));
        append_match(offset, length);
        lacking -= length;
    }
    append_bytes(history_, literals.rest);
    require(in.in.rest.empty(), "the payload goes on after its bit string");
    require(in.held.value == 0, "the bit string ends with a one bit");
}

bit_reader sequence_state::read_up_to_bit_string(view payload) {
    reader in{payload, fault::corrupt};
    const std::uint64_t first = in.integer(1);
    if (bits(first, 5, 5) == 0) return {in, {.value = bits(first, 0, 4), .size = 5}};

    require(bits(first, 3, 4) == 0, "the sequence payload's reserved bits", fault::unsupported);
    for (std::size_t i = 0; i < codes_.size(); ++i)
        if (bits(first, i, i) == 1) codes_[i] = assign_codes(take_full_table(in));
    return {in};
}

std::uint64_t sequence_state::take_symbol(alphabet which, bit_reader& in) const {
    return std::to_integer<std::uint64_t>(take_codeword(codes_[which], in).symbol);
}

std::uint64_t sequence_state::take_number(bit_reader& in) const {
    const std::uint64_t s = take_symbol(number_code, in);
    if (s < 128) return s;
    const std::uint64_t e = (s - 128) / 8 + 4;
    return ((8 + s % 8) << e) + in.take(e);
}

std::uint64_t sequence_state::take_offset(std::uint64_t offset_class, bit_reader& in) {
    if (offset_class == 0) return latest_;
    const std::uint64_t offset =
        offset_class == 1 ? earlier_ : (std::uint64_t{1} << (offset_class - 2)) + in.take(offset_class - 2);
    earlier_ = std::exchange(latest_, offset);
    return offset;
}

void sequence_state::append_match(std::uint64_t offset, std::uint64_t length) {
    const std::uint64_t p = history_.size();
    if (offset <= p) {
        for (std::uint64_t i = 0; i < length; ++i) history_.push_back(history_[history_.size() - offset]);
        return;
    }
    require(offset - p <= content_.size(), "an offset reaches before the history and the dictionary");
    require(length <= offset - p, "a match runs past the dictionary's end");
    append_bytes(history_, content_.last(offset - p).first(length));
}

}  // namespace hufflow::reference
