#include "actions/delivery.hpp"

#include "actions/dictionaries.hpp"
#include "actions/names.hpp"
#include "common/text.hpp"
#include "terminal/console.hpp"

#include <unistd.h>

#include <stdexcept>

namespace hufflow::command {
namespace {

void warn(const options& settings, const input& source, const std::string& message) {
    if (settings.messages != verbosity::quiet) report(input_label(source.path()) + ": warning: " + message);
}

void remove_source(const options& settings, const input& source, const output& target) {
    const auto name = status_of_name(source.path());
    if (!target.is_new_file()) {
        warn(settings, source, "kept, as --rm applies only when the output is a new file");
    } else if (name && !S_ISREG(name->st_mode)) {
        warn(settings, source, "kept, as --rm removes only regular files");
    } else if (name && !is_same_file(*name, source.status())) {
        warn(settings, source, "kept, as another file took its name while it was being read");
    } else if (::unlink(source.path().c_str()) != 0) {
        throw_errno("cannot remove");
    }
}

std::string describe(const options& settings, const input& source, const output& target) {
    std::string line = input_label(source.path()) + ": ";
    if (!settings.range) line += human_size(source.bytes_read()) + " -> ";
    line += human_size(target.bytes_written());
    if (writes_frames(settings) && source.bytes_read() > 0) {
        const auto written = static_cast<double>(target.bytes_written());
        line += " (" + percentage(written, static_cast<double>(source.bytes_read())) + ')';
    }
    return line + ", written to " + target.label();
}

}  // namespace

bool goes_to_standard_output(const options& settings, const input& source) {
    return settings.output ? *settings.output == "-" : source.is_standard();
}

bool may_remove(const options& settings, const input& source) {
    return settings.remove_input && !settings.range && !source.is_standard();
}

destination destination_for(const options& settings, const input& source) {
    destination where;
    where.max_size = settings.max_size;
    where.sparse = settings.sparse && !writes_frames(settings);
    where.syncs_stream = settings.synchronous;
    if (goes_to_standard_output(settings, source)) return where;
    where.path = settings.output ? *settings.output : output_named_after(settings, source.path());
    spare_dictionary(settings, *where.path);
    if (may_remove(settings, source)) spare_dictionary(settings, source.path());
    where.chosen_by_user = settings.output.has_value();
    where.policy = {.replace = settings.force,
                    .durable = settings.synchronous || may_remove(settings, source)};
    return where;
}

// In a pipeline or among the data itself, a bar would garble what the terminal shows.
bool shows_progress(const options& settings, const output& target) {
    return settings.messages != verbosity::quiet && !is_pipe(target.get()) && !target.is_terminal();
}

void refuse_terminal(const options& settings, const output& target) {
    if (!target.is_terminal() || settings.force) return;
    throw std::runtime_error("compressed data is not written to a terminal; use -f to force, -h for help");
}

sink sink_for(output& target) {
    return [&target](std::span<const std::byte> data) { data.empty() ? target.flush() : target.write(data); };
}

void commit_output(const options& settings, const input& source, output& target) {
    if (!target.commit(source)) warn(settings, source, "cannot set the mode and times of " + target.label());
}

void conclude(const options& settings, const input& source, output& target,
              const transform_shares& transforms) {
    commit_output(settings, source, target);
    if (settings.messages == verbosity::verbose) {
        report(describe(settings, source, target) + transforms.as_remark());
    }
    if (target.replaces_source()) return;
    if (source.has_changed()) {
        warn(settings, source,
             "changed while it was being read, and is kept; the output holds what was read");
    } else if (may_remove(settings, source)) {
        remove_source(settings, source, target);
    }
}

}  // namespace hufflow::command
