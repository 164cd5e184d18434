#include "actions/convert.hpp"

#include "actions/delivery.hpp"
#include "actions/recognize.hpp"
#include "actions/transfer.hpp"
#include "actions/walk.hpp"
#include "terminal/console.hpp"

namespace hufflow::command {
namespace {

// A file's index tells its size before any work is done. The output is counted too, for a file without one.
void refuse_if_listed_too_large(const options& settings, const input& source) {
    if (!settings.max_size) return;
    if (const auto reader = try_open_seekable(source))
        require_within(settings.max_size, reader->contents().original_size);
}

}  // namespace

bool compress_files(const options& settings) {
    encoder codec = encoder_for(settings);
    return for_each_input(settings, [&](input& source) {
        output target(destination_for(settings, source), source);
        refuse_terminal(settings, target);
        if (source.flush_timeout()) target.publish_early(source);
        const bool progress = shows_progress(settings, target);
        const auto compress = [&](const sink& out) { compress_input(source, codec, out, progress); };
        if (may_remove(settings, source) && target.is_new_file()) {
            with_verification(settings.shared, sink_for(target), compress);  // it will be the only copy
        } else {
            compress(sink_for(target));
        }
        conclude(settings, source, target, transform_shares(codec));
    });
}

bool decompress_files(const options& settings) {
    restorer strict = restorer_for(settings);
    restorer copying = restorer_for(settings, settings.cat, detail::other_data::copied);
    return for_each_input(settings, [&](input& source) {
        const bool may_copy = settings.force && !settings.range && goes_to_standard_output(settings, source);
        restorer& codec = may_copy ? copying : strict;
        if (!may_copy) refuse_unreadable(source);
        if (!settings.range) refuse_if_listed_too_large(settings, source);
        output target(destination_for(settings, source), source);
        const bool progress = shows_progress(settings, target);
        transform_shares transforms;
        if (settings.range) {
            extract_range(source, codec, settings.shared, *settings.range, sink_for(target), progress);
        } else {
            decompress_input(source, codec, sink_for(target), progress);
            transforms = transform_shares(codec.frames());
        }
        conclude(settings, source, target, transforms);
    });
}

bool test_files(const options& settings) {
    restorer codec = restorer_for(settings);
    return for_each_input(settings, [&](input& source) {
        refuse_unreadable(source);
        refuse_if_listed_too_large(settings, source);
        std::uint64_t restored = 0;
        const sink count = [&](std::span<const std::byte> data) {
            require_within(settings.max_size, restored += data.size());
        };
        decompress_input(source, codec, count, settings.messages != verbosity::quiet);
        if (settings.messages == verbosity::verbose) {
            report(input_label(source.path()) + ": OK" + transform_shares(codec.frames()).as_remark());
        }
    });
}

}  // namespace hufflow::command
