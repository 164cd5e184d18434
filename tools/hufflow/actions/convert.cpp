#include "actions/convert.hpp"

#include "actions/recognize.hpp"
#include "actions/transfer.hpp"
#include "actions/walk.hpp"
#include "files/attributes.hpp"
#include "files/output.hpp"
#include "terminal/console.hpp"
#include "terminal/text.hpp"

#include <unistd.h>

#include <stdexcept>

namespace hufflow::command {
namespace {

void warn(const options& settings, const input& source, const std::string& message) {
    if (settings.messages != verbosity::quiet) report(input_label(source.path()) + ": warning: " + message);
}

bool goes_to_standard_output(const options& settings, const input& source) {
    return settings.output ? *settings.output == "-" : source.is_standard();
}

bool may_remove(const options& settings, const input& source) {
    return settings.remove_input && !settings.range && !source.is_standard();
}

std::string name_after(const options& settings, const std::string& path) {
    const bool suffixed = has_suffix(path, settings.suffix);
    if (settings.task == action::compress) {
        if (!suffixed || settings.force) return path + settings.suffix;
        throw std::runtime_error("already ends in " + settings.suffix + "; use -f to compress it again");
    }
    if (suffixed) return path.substr(0, path.size() - settings.suffix.size());
    throw std::runtime_error("is not named NAME" + settings.suffix + "; use -o, -c or -S");
}

destination destination_for(const options& settings, const input& source) {
    if (goes_to_standard_output(settings, source)) return {};
    return {.path = settings.output ? *settings.output : name_after(settings, source.path()),
            .chosen_by_user = settings.output.has_value(),
            .policy = {.replace = settings.force, .durable = may_remove(settings, source)}};
}

// In a pipeline or among the data itself, a bar would garble what the terminal shows.
bool shows_progress(const options& settings, const output& target) {
    return settings.messages != verbosity::quiet && !is_pipe(target.get()) && !target.is_terminal();
}

sink sink_for(output& target) {
    return [&target](std::span<const std::byte> data) { target.write(data); };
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

void describe(const options& settings, const input& source, const output& target) {
    std::string line = input_label(source.path()) + ": ";
    if (!settings.range) line += human_size(source.bytes_read()) + " -> ";
    line += human_size(target.bytes_written());
    if (settings.task == action::compress && source.bytes_read() > 0) {
        const auto written = static_cast<double>(target.bytes_written());
        line += " (" + percentage(written, static_cast<double>(source.bytes_read())) + ')';
    }
    report(line + ", written to " + target.label());
}

// The source goes last of all, and only if the output holds everything that is in it.
void conclude(const options& settings, const input& source, output& target) {
    if (target.is_new_file() && !inherit_attributes(target.get(), source)) {
        warn(settings, source, "cannot set the mode and times of " + target.label());
    }
    target.commit();
    if (settings.messages == verbosity::verbose) describe(settings, source, target);
    if (source.has_changed()) {
        warn(settings, source,
             "changed while it was being read, and is kept; the output holds what was read");
    } else if (may_remove(settings, source)) {
        remove_source(settings, source, target);
    }
}

}  // namespace

bool compress_files(const options& settings) {
    encoder codec(settings.codec);
    return for_each_input(settings, [&](input& source) {
        output target(destination_for(settings, source), source);
        if (target.is_terminal() && !settings.force) {
            throw std::runtime_error(
                "compressed data is not written to a terminal; use -f to force, -h for help");
        }
        const bool progress = shows_progress(settings, target);
        if (may_remove(settings, source) && target.is_new_file()) {
            compress_and_verify(source, codec, sink_for(target), progress);  // it will be the only copy
        } else {
            compress_input(source, codec, sink_for(target), progress);
        }
        conclude(settings, source, target);
    });
}

bool decompress_files(const options& settings) {
    decoder codec({.threads = settings.codec.threads});
    return for_each_input(settings, [&](input& source) {
        const bool may_copy = settings.force && !settings.range && goes_to_standard_output(settings, source);
        if (!may_copy) refuse_foreign(source);
        output target(destination_for(settings, source), source);
        const bool progress = shows_progress(settings, target);
        if (settings.range) {
            extract_range(source, codec, *settings.range, sink_for(target), progress);
        } else if (may_copy && is_foreign(source)) {
            copy_input(source, sink_for(target), progress);
        } else {
            decompress_input(source, codec, sink_for(target), progress);
        }
        conclude(settings, source, target);
    });
}

bool test_files(const options& settings) {
    decoder codec({.threads = settings.codec.threads});
    return for_each_input(settings, [&](input& source) {
        refuse_foreign(source);
        decompress_input(source, codec, discard, settings.messages != verbosity::quiet);
        if (settings.messages == verbosity::verbose) report(input_label(source.path()) + ": OK");
    });
}

}  // namespace hufflow::command
