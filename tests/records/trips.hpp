// Codes blocks on every kernel, against guard pages. Each function throws std::logic_error if the kernels
// disagree, so tests and fuzzers can both use it.
#pragma once

#include "block/agreement.hpp"
#include "block/block.hpp"
#include "block/payload_builder.hpp"

namespace hufflow::test {

struct restored_block {
    bytes content;
    std::optional<errc> error;
    std::string message;
};

restored_block restore_everywhere(view payload, std::size_t original_size);

struct coded_block {
    transform_kind transform;
    bytes payload;
};

/// Also requires that the payload gives the block back.
coded_block code_everywhere(view original, const block::settings& how = {});

}  // namespace hufflow::test
