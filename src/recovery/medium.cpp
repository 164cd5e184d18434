#include "recovery/medium.hpp"

#include "base/byte_order.hpp"
#include "kernels/kernel.hpp"

#include <hufflow/error.hpp>

namespace hufflow::recovery {
namespace {

std::optional<frame::seek_index> parse_index(std::span<const std::byte> payload, budget& effort) {
    if (!effort.spend(budget::exception_cost)) return std::nullopt;
    try {
        frame::seek_index index;
        index.parse(payload, 0);
        effort.refund(budget::exception_cost);
        return index;
    } catch (const error&) {
        return std::nullopt;
    }
}

constexpr std::uint64_t index_cost_per_byte = 64;
constexpr std::uint64_t piece_hop_cost_per_byte = 32;

}  // namespace

std::uint64_t end_record::longest_step() const {
    std::uint64_t longest = 0;
    std::uint64_t previous = 0;
    for (const position& entry : index.entries) {
        longest = std::max(longest, entry.content_offset - previous);
        previous = entry.content_offset;
    }
    return std::max(longest, index.end.content_offset - previous);
}

bool is_valid_block(const record_header& claims, std::size_t block_size) {
    if (claims.original_size() > block_size) return false;
    if (claims.kind == record_kind::stored) return claims.payload_size == claims.original_size();
    return claims.kind == record_kind::coded && claims.payload_size != 0 && claims.payload_size <= block_size;
}

bool is_likely_block(const record_header& claims) {
    return claims.payload_size <= claims.original_size() && is_valid_block(claims, max_block_size);
}

std::optional<frame_header> medium::frame_at(std::uint64_t offset) {
    const auto bytes = input.header_at(offset);
    return bytes ? frame::try_frame_header(*bytes, offset) : std::nullopt;
}

std::optional<record> medium::record_at(std::uint64_t offset) {
    const auto bytes = input.header_at(offset);
    if (!bytes) return std::nullopt;
    return record{offset, *bytes, frame::claims_of(*bytes)};
}

std::optional<record> medium::likely_block_at(std::uint64_t offset) {
    const auto found = record_at(offset);
    if (found && may_be_opening(found->claims)) return with_pieces(*found);
    return found && is_likely_block(found->claims) ? found : std::nullopt;
}

std::optional<position> medium::position_in(const record& opening) {
    if (!may_be_opening(opening.claims) || opening.end() > input.size()) return std::nullopt;
    return frame::opening_record::position_in(
        opening.claims, input.read(opening.payload_offset(), opening.claims.payload_size));
}

std::optional<std::uint32_t> medium::closing_mark_before(std::uint64_t offset) {
    constexpr std::size_t size = frame::min_piece_header_size;
    if (offset < size) return std::nullopt;
    const auto bytes = input.read(offset - size, size);
    if (frame::piece_header::size_of(bytes) != size) return std::nullopt;
    const auto mark = frame::piece_header::read(bytes);
    return mark.closes_block() && mark.payload_size == 0 ? std::optional(mark.check) : std::nullopt;
}

std::optional<record> medium::with_pieces(record opening) {
    opening.opened_at = position_in(opening);
    if (!opening.opened_at || !effort.spend(budget::decode_cost(paged_input::page_size))) return std::nullopt;
    frame::piece_trail pieces(
        {opening.claims, *opening.opened_at, opening.offset, opening.claims.payload_size}, max_block_size);
    pieces.hop(input, input.size());
    if (pieces.original_size() == 0 ||
        !effort.spend(piece_hop_cost_per_byte * (pieces.input_offset() - opening.offset)))
        return std::nullopt;
    opening.claims = pieces.block().header;
    return opening;
}

std::optional<record> medium::hop(const record& block) {
    const std::uint64_t cost =
        budget::decode_cost(std::min(block.claims.payload_size, paged_input::page_size));
    return effort.spend(cost) ? likely_block_at(block.end()) : std::nullopt;
}

std::optional<end_record> medium::end_at(std::uint64_t offset) {
    const auto found = record_at(offset);
    if (!found || found->claims.kind != record_kind::end || found->end() > input.size()) return std::nullopt;
    const std::size_t size = found->claims.payload_size;
    if (size <= frame::footer_size || size > frame::max_end_payload_size()) return std::nullopt;
    const auto footer = input.read(found->end() - frame::footer_size, frame::footer_size);
    if (!std::ranges::equal(footer, std::span(found->bytes).last<frame::footer_size>())) return std::nullopt;

    if (!effort.spend(index_cost_per_byte * size)) return std::nullopt;
    const auto payload = input.read(found->payload_offset(), size);
    if (frame::end_detail(payload.first(size - frame::footer_size)) != found->claims.detail)
        return std::nullopt;
    auto index = parse_index(payload, effort);
    if (!index) return std::nullopt;
    index->end.previous_check = found->claims.check;
    return end_record{*found, std::move(*index)};
}

std::optional<end_record> medium::end_before(std::uint64_t offset) {
    if (offset < frame::footer_size) return std::nullopt;
    const auto footer = input.read(offset - frame::footer_size, frame::footer_size);
    const std::size_t length =
        header_size + frame::payload_size_in(base::load_ordered<std::uint32_t>(footer.data()));
    auto found = length <= offset ? end_at(offset - length) : std::nullopt;
    if (found && found->end() != offset) found.reset();
    return found;
}

std::optional<std::uint64_t> medium::end_by_footer(std::uint64_t offset, std::uint64_t content_size) {
    const std::uint64_t start = offset + header_size;
    constexpr std::byte varint_digit{0x7F};
    if (start >= input.size()) return std::nullopt;
    if (((input.read(start, 1)[0] ^ static_cast<std::byte>(content_size)) & varint_digit) != std::byte{0}) {
        return std::nullopt;
    }
    const auto most = static_cast<std::size_t>(
        std::min<std::uint64_t>(input.size() - start, frame::max_end_payload_size()));
    if (!effort.spend(index_cost_per_byte * most)) return std::nullopt;
    const auto bytes = input.read(start, most);
    for (std::size_t size = frame::footer_size + 1; size <= most; ++size) {
        const auto footer = base::load_ordered<std::uint32_t>(&bytes[size - frame::footer_size]);
        if (frame::payload_size_in(footer) != size) continue;
        const auto index = parse_index(bytes.first(size), effort);
        if (index && index->end.content_offset == content_size) return start + size;
    }
    return std::nullopt;
}

bool medium::decodes(const record& block, std::uint64_t content_offset) {
    if (block.opened_at || (decoded_ && decoded_->offset == block.offset)) return true;
    const std::uint64_t cost = budget::decode_cost(block.original_size());
    if (block.end() > input.size() || !effort.spend(cost + budget::exception_cost)) return false;
    decoded_.reset();
    const auto payload = input.read(block.payload_offset(), block.claims.payload_size);
    const auto original = original_.reserve(block.original_size());
    try {
        const std::uint32_t hash =
            codec_.decode(block.claims.kind, pieces::dictionary_access::prepared(given), payload, 0,
                          content_offset, original);
        decoded_ = {block.offset, original, content_offset, hash};
        effort.refund(budget::exception_cost);
    } catch (const error& failure) {
        if (!failure.offset()) throw;  // the fault is not in the data
        // A false block's large scratch memory would still be held while the next one's is allocated.
        if (block.original_size() > default_block_size) codec_ = {};
        // Most false payloads fail at their first byte, and cost only the reading.
        if (failure.offset() == 0) effort.refund(cost - std::min<std::uint64_t>(cost, payload.size()));
    }
    return decoded_.has_value();
}

bool medium::verifies(const record& block, std::uint64_t content_offset, std::uint32_t previous_check) {
    if (const auto& at = block.opened_at)
        return at->content_offset == content_offset && at->previous_check == previous_check;
    const auto hash = hash_of(block, content_offset);
    return hash && frame::chain(previous_check, *hash) == block.claims.check;
}

std::optional<std::uint32_t> medium::tag_from(const record& block) {
    if (const auto& at = block.opened_at)
        return at->content_offset == 0 ? std::optional(at->previous_check) : std::nullopt;
    const auto hash = hash_of(block, 0);
    if (!hash) return std::nullopt;
    const std::uint32_t with_dictionary = given ? frame::tag_with_dictionary(*hash, given.id()) : *hash;
    for (const std::uint32_t tag : {*hash, with_dictionary, series.next_link(*hash).tag()}) {
        if (frame::chain(tag, *hash) == block.claims.check) return tag;
    }
    return std::nullopt;
}

bool medium::is_true_pair(const record& first, const record& second) {
    // Chance mostly makes coded blocks of some odd number of megabytes.
    const auto is_usual = [](const record& block) {
        return block.claims.kind == record_kind::stored || block.original_size() <= default_block_size ||
               is_full_size(block.original_size());
    };
    return (is_usual(second) || hop(second) || end_at(second.end())) && (is_usual(first) || decodes(first)) &&
           decodes(second);
}

std::span<const std::byte> medium::take_original() {
    const auto original = decoded_.value().original;
    decoded_.reset();
    effort.refund(budget::decode_cost(original.size()));
    return original;
}

std::optional<std::uint32_t> medium::hash_of(const record& block, std::uint64_t content_offset) {
    if (!decodes(block, content_offset) || !decoded_) return std::nullopt;
    decoded_block& held = *decoded_;
    if (held.content_offset != content_offset) {
        if (!effort.spend(budget::hash_cost(held.original.size()))) return std::nullopt;
        held.hash = static_cast<std::uint32_t>(kernels::active_kernel().hash(
            as_octets(held.original).data(), held.original.size(), content_offset));
        held.content_offset = content_offset;
    }
    return held.hash;
}

}  // namespace hufflow::recovery
