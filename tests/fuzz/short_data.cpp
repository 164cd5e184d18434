// Pieces, messages and dictionaries. The input's first byte says what the rest is. All kernels and the second
// decoder must agree.
#include "fuzz/target.hpp"
#include "pieces/generators.hpp"
#include "recovery/specimen.hpp"
#include "support/conversation.hpp"
#include "support/frame_builder.hpp"

#include <algorithm>

namespace hufflow::test {
namespace {

enum short_mode : unsigned {
    raw_message,
    dictionary_body,
    samples_to_train_on,
    flushed_frame,
    scripted_pieces,
    short_modes
};

constexpr std::size_t dictionary_check_end = 8;

const dictionary& dictionary_numbered(std::size_t number) {
    static const std::array known{dictionary(), trained_on(log_lines(100)), dictionary(echoes(3000))};
    return known.at(number);
}

void check_round_trip(view original, const dictionary& shared) {
    const bytes message = compress_message(original, shared);
    insist(message.size() <= original.size() + max_message_overhead, "a message costs at most 7 bytes");
    const verdict found = judge_message(message, shared);
    insist(!found.error && std::ranges::equal(found.content, original), "a message round-trips");
}

/// The check comes last, so it hides no part of the decoder.
void read_hostile_message(view message, const dictionary& shared) {
    bytes out(1 << 15);
    try {
        decompress_message(message, out, shared);
    } catch (const error&) {
        insist(out == bytes(out.size()), "a bad message leaves no bytes");
    }
    judge_message(message, shared);
    check_round_trip(message, shared);
}

void load_sealed(view body) {
    check_round_trip(body, judge_dictionary(sealed_dictionary(body)).loaded);
}

void decode_scripted(choices& choose) {
    const dictionary& shared = dictionary_numbered(choose.below(3));
    const bool is_spoilt = !choose.one_in(4);
    choices harm = choose.fork();
    piece_list pieces = random_pieces(choose, shared, 1 + choose.below(4));
    if (is_spoilt) spoil(pieces, harm);
    const bool is_refused = judge_pieces(pieces, shared).error.has_value();
    insist(is_spoilt || !is_refused, "valid pieces decode");
    judge_as_message(pieces[0], shared, harm.one_in(2));
}

void train_on_parts(choices& choose) {
    const std::size_t size = choose.size_up_to(200);
    std::vector<bytes> samples = log_lines(8);
    for (view rest = choose.unused_script(); !rest.empty(); rest = rest.subspan(samples.back().size()))
        samples.push_back(joined({rest.first(std::min(size, rest.size()))}));
    check_round_trip(samples.back(), trained_on(samples, min_dictionary_size));
}

/// Every reader restores the frame. Once it is damaged, none hands out a byte that was not sent.
void converse(choices& choose) {
    const dictionary& shared = dictionary_numbered(choose.below(3));
    const params settings{.level = static_cast<int>(3 + choose.below(4)), .block_size = min_block_size};
    choices bulk = choose.fork();
    std::vector<bytes> messages = log_lines(choose.size_up_to(100), choose.below(256));
    for (bytes& message : messages) {
        if (choose.one_in(8)) message = random_data(bulk, choose.size_up_to(5000));
    }
    const conversation sent(messages, settings, shared);
    insist(judge_input(sent.compressed, shared).content == sent.original, "a flushed frame round-trips");
    insist(recover_all(sent.compressed, shared).output() == sent.original,
           "a sound frame is recovered whole");

    // The frame's header is spared, so that the content offsets hold.
    const std::size_t at = 12 + choose.below(sent.compressed.size() - 12);
    const spot harm{at, choose.below(20), noise(choose.below(20), choose.below(256))};
    const bytes damaged = damage(sent.compressed, {harm});
    judge_input(damaged, shared);
    const recovered result = recover_all(damaged, shared);
    for (const recovered::piece& piece : result.pieces) {
        const bytes& all = sent.original;
        insist(std::search(all.begin(), all.end(), piece.content.begin(), piece.content.end()) != all.end(),
               "only true pieces are recovered");
    }
    bytes out(sent.original.size());
    try {
        seekable_reader reader(damaged);
        reader.set_dictionary(shared);
        insist(reader.read(0, out) == out.size() && out == sent.original, "seeking gives no wrong byte");
        insist(decompress(damaged, {}, shared) == sent.original, "decoding gives no wrong byte");
    } catch (const error&) {
        insist(damaged != sent.compressed, "only damage is refused");
    }
    try {
        insist(decompress(damaged, {.threads = 2}, shared) == sent.original, "threads give no wrong byte");
    } catch (const error&) {
        insist(damaged != sent.compressed, "only damage is refused");
    }
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    const std::size_t how = choose.below(short_modes);
    if (how == raw_message) {
        const dictionary& shared = dictionary_numbered(choose.below(3));
        read_hostile_message(choose.unused_script(), shared);
    }
    if (how == dictionary_body) load_sealed(choose.unused_script());
    if (how == samples_to_train_on) train_on_parts(choose);
    if (how == flushed_frame) converse(choose);
    if (how == scripted_pieces) decode_scripted(choose);
}

std::vector<bytes> seeds() {
    const auto lead = [](unsigned value) { return bytes{static_cast<std::byte>(value)}; };
    std::vector<bytes> inputs{
        joined({lead(dictionary_body), dictionary_numbered(1).bytes().subspan(dictionary_check_end)})};
    for (unsigned i = 0; i < 12; ++i) {
        const bytes lines = conversation(log_lines(1 + i * i, i)).original;
        inputs.push_back(
            joined({lead(raw_message), lead(i % 3), compress_message(lines, dictionary_numbered(i % 3))}));
        inputs.push_back(joined({lead(i % 4 == 0 ? samples_to_train_on : flushed_frame), noise(150, i)}));
        inputs.push_back(joined({lead(scripted_pieces), noise(150, i)}));
    }
    return inputs;
}

}  // namespace hufflow::test
