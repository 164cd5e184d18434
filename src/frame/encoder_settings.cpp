#include "frame/encoder_settings.hpp"

#include "parallel/cores.hpp"
#include "pieces/encoder.hpp"

#include <hufflow/error.hpp>

#include <bit>
#include <string>

namespace hufflow::frame {
namespace {

std::size_t at_most(std::size_t limit, std::uint64_t value, const char* name) {
    if (value > limit) throw error(errc::bad_parameter, name + (" must be at most " + std::to_string(limit)));
    return static_cast<std::size_t>(value);
}

/// A release later than this one reads all that this one writes.
block::release release_numbered(std::uint64_t number) {
    if (number == 0 || number >= static_cast<unsigned>(block::release::latest)) return block::release::latest;
    if (number < static_cast<unsigned>(block::release::v1_0))
        throw error(errc::bad_parameter, "compat must name a release, such as 100 for 1.0, or be 0");
    return static_cast<block::release>(number);
}

}  // namespace

block::settings block_settings(const params& settings) {
    return {.level = settings.level, .block_size = settings.block_size, .given = {settings.element_size}};
}

void apply(block::settings& settings, encoder_option option, std::uint64_t value) {
    switch (option) {
        case encoder_option::huffman_only:
            settings.huffman_only = at_most(1, value, "huffman_only") != 0;
            return;
        case encoder_option::compat:
            settings.oldest_reader = release_numbered(value);
            return;
        case encoder_option::no_lines:
            settings.excluded[static_cast<std::size_t>(transform_kind::lines)] =
                at_most(1, value, "no_lines") != 0;
            return;
        case encoder_option::record_size:
            settings.given.record_size = at_most(max_block_size, value, "the record size");
            return;
        case encoder_option::row_size:
            settings.given.row_size = at_most(max_block_size, value, "the row size");
            return;
        case encoder_option::rsyncable:  // is no setting of a block's
            at_most(1, value, "rsyncable");
            return;
    }
    throw error(errc::bad_parameter, "the option is unknown");
}

void check_dictionary_allowed(const dictionary& shared, const block::settings& settings) {
    if (shared && !settings.may_use(pieces::first_release)) {
        throw error(errc::bad_parameter,
                    "a dictionary needs release 1.2, and goes with no Huffman-only coding");
    }
}

void check_rsyncable_allowed(const dictionary& shared, const block::settings& settings) {
    if (shared || !settings.may_use(block::release::v1_2)) {
        throw error(errc::bad_parameter,
                    "rsyncable needs release 1.2, and goes with no dictionary or Huffman-only coding");
    }
}

void validate(const params& settings) {
    if (settings.level < min_level || settings.level > max_level) {
        throw error(errc::bad_parameter, "the level must be from " + std::to_string(min_level) + " to " +
                                             std::to_string(max_level));
    }
    if (!std::has_single_bit(settings.block_size) || settings.block_size < min_block_size ||
        settings.block_size > max_block_size) {
        throw error(errc::bad_parameter, "the block size must be a power of two from 4 KiB to 4 MiB");
    }
    if (settings.element_size > 4 && settings.element_size != 8) {
        throw error(errc::bad_parameter, "the element size must be 1, 2, 3, 4 or 8, or 0 to detect it");
    }
    if (settings.threads != 0) parallel::resolve_threads(settings.threads);
}

}  // namespace hufflow::frame
