#include "actions/recompress.hpp"

#include "actions/delivery.hpp"
#include "actions/recognize.hpp"
#include "actions/transfer.hpp"
#include "actions/walk.hpp"

#include <stdexcept>

namespace hufflow::command {
namespace {

// A file that already has the output's name gives way to the new one, in one step.
destination destination_or_own_place(const options& settings, const input& source) {
    destination where = destination_for(settings, source);
    if (where.chosen_by_user || where.path != source.path()) return where;
    if (settings.keep_input) throw std::runtime_error("would be replaced, which -k forbids; use -o or -c");
    const auto name = status_of_name(source.path());
    if (!name || !S_ISREG(name->st_mode))
        throw std::runtime_error("is not a regular file, and so is not replaced; use -o or -c");
    where.replaces_source = true;
    where.policy = {.replace = true, .durable = true};
    return where;
}

}  // namespace

bool recompress_files(const options& settings) {
    restorer old_form = restorer_for(settings);
    encoder codec = encoder_for(settings);
    return for_each_input(settings, [&](input& source) {
        refuse_unreadable(source);
        output target(destination_or_own_place(settings, source), source);
        refuse_terminal(settings, target);
        const bool progress = shows_progress(settings, target);
        const auto compress = [&](const sink& out) {
            recompress_input(source, old_form, codec, out, progress);
        };
        if (target.replaces_source() || (may_remove(settings, source) && target.is_new_file())) {
            with_verification(settings.shared, sink_for(target), compress);  // it will be the only copy
        } else {
            compress(sink_for(target));
        }
        conclude(settings, source, target, transform_shares(codec));
    });
}

}  // namespace hufflow::command
