// From what a caller asks of an encoder to a block's settings. Each check throws `errc::bad_parameter`.
#pragma once

#include "block/block.hpp"

#include <hufflow/dictionary.hpp>
#include <hufflow/params.hpp>

namespace hufflow::frame {

/// Throws unless every setting is in range.
void validate(const params& settings);

block::settings block_settings(const params& settings);

/// Checks the value of every option, and stores those that concern a block.
void apply(block::settings& settings, encoder_option option, std::uint64_t value);

void check_dictionary_allowed(const dictionary& shared, const block::settings& settings);
void check_rsyncable_allowed(const dictionary& shared, const block::settings& settings);

}  // namespace hufflow::frame
