// The public dictionary, and its bytes as specified in docs/format.md.
#include <hufflow/dictionary.hpp>

#include "base/byte_order.hpp"
#include "entropy/length_table.hpp"
#include "kernels/shared/hash.hpp"
#include "pieces/dictionary.hpp"
#include "pieces/trainer.hpp"

#include <string>

namespace hufflow {
namespace pieces {
namespace {

constexpr std::array<std::uint8_t, 4> dictionary_magic{0x8F, 'H', 'F', 'D'};
constexpr std::uint8_t dictionary_version = 1;
constexpr std::size_t dictionary_check_at = dictionary_magic.size();
constexpr std::size_t dictionary_version_at = dictionary_check_at + 4;

/// Fewer cannot show what is common and what is chance.
constexpr std::size_t fewest_samples = 8;

std::uint32_t hash_of_file(byte_span bytes) {
    return static_cast<std::uint32_t>(kernels::xxh3(bytes.data(), bytes.size(), 0));
}

bool is_trained(byte_span file) {
    return file.size() >= dictionary_magic.size() &&
           std::ranges::equal(file.first(dictionary_magic.size()), dictionary_magic);
}

/// Leaves `in` at the content.
by_alphabet<code::byte_lengths> read_trained_header(payload_reader& in) {
    if (in.rest().size() <= dictionary_version_at) in.fail("the dictionary is cut short");
    in.bytes(dictionary_magic.size());
    const auto check = base::load_ordered<std::uint32_t>(in.bytes(sizeof(std::uint32_t)).data());
    if (check != hash_of_file(in.rest())) in.fail("the dictionary is damaged");
    if (in.byte() != dictionary_version) in.fail("the dictionary is of a later version", errc::unsupported);
    by_alphabet<code::byte_lengths> lengths;
    for (code::byte_lengths& each : lengths) each = read_full_lengths(in);
    return lengths;
}

prepared_dictionary prepare(byte_span file) {
    payload_reader in(file, 0);
    const auto lengths = is_trained(file) ? read_trained_header(in) : default_lengths();
    prepared_dictionary prepared(in.rest().last(std::min(in.rest().size(), max_dictionary_size)), lengths);
    prepared.has_trained_codes = is_trained(file);
    prepared.is_given = true;
    prepared.id = hash_of_file(file);
    return prepared;
}

/// The content gives way at its front, where the least useful part is, if the file would be too large.
std::vector<std::uint8_t> file_of(const training_result& trained, std::size_t max_size) {
    std::vector<std::uint8_t> file(dictionary_version_at + 1);
    std::ranges::copy(dictionary_magic, file.begin());
    file[dictionary_version_at] = dictionary_version;
    const auto append = [&](byte_span bytes) { file.insert(file.end(), bytes.begin(), bytes.end()); };
    for (const code::byte_lengths& each : trained.lengths)
        append(entropy_coding::packed_lengths(each).bytes());
    append(byte_span(trained.content).last(std::min(trained.content.size(), max_size - file.size())));
    base::store_ordered(&file[dictionary_check_at],
                        hash_of_file(byte_span(file).subspan(dictionary_version_at)));
    return file;
}
static_assert(dictionary_version_at + alphabet_count * entropy_coding::packed_lengths::max_size <
              min_dictionary_size);

}  // namespace
}  // namespace pieces

struct dictionary::impl {
    explicit impl(std::span<const std::byte> bytes)
        : prepared(pieces::prepare(as_octets(bytes))), file(bytes.begin(), bytes.end()) {}

    pieces::prepared_dictionary prepared;
    std::vector<std::byte> file;
};

dictionary::dictionary(std::span<const std::byte> bytes) : impl_(std::make_shared<const impl>(bytes)) {}

std::span<const std::byte> dictionary::bytes() const noexcept {
    return impl_ ? impl_->file : std::span<const std::byte>();
}

std::uint32_t dictionary::id() const noexcept {
    return impl_ ? impl_->prepared.id : 0;
}

const pieces::prepared_dictionary& pieces::dictionary_access::prepared(const dictionary& shared) {
    return shared.impl_ ? shared.impl_->prepared : prepared_dictionary::none();
}

dictionary train_dictionary(std::span<const std::span<const std::byte>> samples, std::size_t max_size) {
    if (max_size < min_dictionary_size || max_size > max_dictionary_size) {
        throw error(errc::bad_parameter, "a dictionary's size must be from 1 KiB to 4 MiB");
    }
    std::vector<byte_span> usable;
    for (const auto sample : samples) {
        if (!sample.empty()) usable.push_back(as_octets(sample));
    }
    if (usable.size() < pieces::fewest_samples) {
        throw error(errc::bad_parameter, "too few samples: training needs at least " +
                                             std::to_string(pieces::fewest_samples) +
                                             " that are not empty, and got " + std::to_string(usable.size()));
    }
    constexpr std::size_t usual_header_size = 256;
    const auto file = pieces::file_of(pieces::train(usable, max_size - usual_header_size), max_size);
    return dictionary(std::as_bytes(std::span(file)));
}

}  // namespace hufflow
