// All that a filter was told, from which each of its copies builds a codec.
#pragma once

#include <hufflow/dictionary.hpp>
#include <hufflow/params.hpp>
#include <hufflow/stream.hpp>

#include <cstdint>
#include <map>

namespace hufflow::detail {

template <class Params, class Option>
struct filter_settings {
    Params basic;
    std::map<Option, std::uint64_t> options;
    dictionary shared;

    template <class Codec>
    void apply_to(Codec& codec) const {
        for (const auto& [option, value] : options) codec.set(option, value);
        codec.set_dictionary(shared);
    }
};

using compressor_settings = filter_settings<params, encoder_option>;
using decompressor_settings = filter_settings<decompress_params, decoder_option>;

class filter_decoder : public decoder {
public:
    explicit filter_decoder(const decompressor_settings& settings) : decoder(settings.basic) {
        settings.apply_to(*this);
    }
};

}  // namespace hufflow::detail
