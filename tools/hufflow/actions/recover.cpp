#include "actions/recover.hpp"

#include "actions/delivery.hpp"
#include "actions/recognize.hpp"
#include "actions/walk.hpp"
#include "common/text.hpp"
#include "terminal/console.hpp"
#include "terminal/progress.hpp"

#include <hufflow/recover.hpp>

#include <unistd.h>

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

namespace hufflow::command {
namespace {

/// Disks and file systems have many codes for data that they cannot deliver, so only the others are listed.
bool is_fault_of_call(std::error_code code) {
    return code == std::errc::bad_file_descriptor || code == std::errc::bad_address ||
           code == std::errc::invalid_argument || code == std::errc::invalid_seek ||
           code == std::errc::is_a_directory || code == std::errc::not_enough_memory;
}

/// A sector that cannot be read is damage like any other.
class sector_reader {
public:
    explicit sector_reader(const input& source) : source_(source) {}

    void read(std::uint64_t offset, std::span<std::byte> out) {
        constexpr std::size_t sector_size = 512;
        constexpr std::byte filler{0xFF};  // zeros could pass for padding
        if (!try_read(offset, out)) return;
        while (!out.empty()) {
            const auto sector =
                out.first(std::min(out.size(), sector_size - static_cast<std::size_t>(offset % sector_size)));
            if (const std::error_code failure = try_read(offset, sector)) {
                std::ranges::fill(sector, filler);
                if (!first_failure_)
                    first_failure_ =
                        "cannot read at byte " + std::to_string(offset) + ": " + failure.message();
            }
            offset += sector.size();
            out = out.subspan(sector.size());
        }
    }

    [[nodiscard]] const std::optional<std::string>& first_failure() const { return first_failure_; }

private:
    [[nodiscard]] std::error_code try_read(std::uint64_t offset, std::span<std::byte> out) const {
        try {
            source_.read_at(offset, out);
            return {};
        } catch (const std::system_error& problem) {
            if (is_fault_of_call(problem.code())) throw;
            return problem.code();
        }
    }

    const input& source_;
    std::optional<std::string> first_failure_;
};

std::string in_words(const lost_range& range) {
    const std::string start = std::to_string(range.offset);
    const std::string size = std::to_string(range.size);
    if (range.is_exact) return "lost " + size + " bytes at offset " + start;
    return "lost an unknown number of bytes at offset " + start + "; " + (range.size == 0 ? "no" : size) +
           " zeros stand for them, and any data after them may be out of place";
}

std::string json_flag(bool value) {
    return value ? "true" : "false";
}

/// Tells of each range as it is found, since there may be too many to hold.
class loss_report {
public:
    loss_report(const options& settings, const input& source, bool has_standard_output)
        : settings_(settings), source_(source), has_standard_output_(has_standard_output) {}

    void add(const lost_range& range) {
        if (!is_json()) return say(in_words(range));
        const std::string lead = std::exchange(is_open_, true) ? ",\n  " : opening() + "\n  ";
        emit(lead + "{\"offset\": " + std::to_string(range.offset) +
             ", \"size\": " + std::to_string(range.size) + ", \"exact\": " + json_flag(range.is_exact) + '}');
    }

    /// Tells of a likely cause of the losses, unless that would break into the JSON.
    void warn(const std::string& message) const {
        if (!is_json() || has_standard_output_) say("warning: " + message);
    }

    void finish(const recovery_summary& totals) {
        if (is_json()) {
            emit((std::exchange(is_open_, false) ? "\n" : opening()) +
                 "], \"restored_size\": " + std::to_string(totals.restored_size) +
                 ", \"lost_size\": " + std::to_string(totals.lost_size) +
                 ", \"damaged\": " + json_flag(totals.found_damage) + "}\n");
        } else if (totals.lost_ranges != 0) {
            say("restored " + std::to_string(totals.restored_size) + " bytes, with " +
                std::to_string(totals.lost_ranges) + (totals.lost_ranges == 1 ? " range" : " ranges") +
                " lost");
        } else if (totals.found_damage && settings_.messages != verbosity::quiet) {
            say("warning: it is damaged, but none of its data is lost");
        } else if (settings_.messages == verbosity::verbose) {
            say("OK");
        }
    }

    /// Closes the JSON after a failure. It then has no totals.
    void abandon() {
        if (is_open_) emit("\n]}\n");
    }

private:
    [[nodiscard]] bool is_json() const { return settings_.format == report_format::json; }
    [[nodiscard]] std::string opening() const {
        return "{\"name\": " + json_string(source_.path()) + ", \"lost\": [";
    }
    void say(const std::string& message) const { report(input_label(source_.path()) + ": " + message); }
    void emit(const std::string& text) const { has_standard_output_ ? print(text) : write_status(text); }

    const options& settings_;
    const input& source_;
    bool has_standard_output_;  // it is free of the data
    bool is_open_ = false;
};

recovery_summary recover_input(const input& source, const dictionary& shared, const sink& out,
                               loss_report& losses, bool show_progress) {
    const std::uint64_t size = source.size().value();
    sector_reader reader(source);

    // The search goes on, since damage can put the start of another file there.
    std::array<std::byte, longest_signature> space{};
    const auto start =
        std::span(space).first(static_cast<std::size_t>(std::min<std::uint64_t>(space.size(), size)));
    reader.read(0, start);
    if (const auto format = other_format_of(start)) losses.warn("it seems to be in " + *format);

    progress_bar progress(show_progress, size);
    std::uint64_t last_read = 0;
    std::uint64_t reached = 0;
    const auto read_at = [&](std::uint64_t offset, std::span<std::byte> bytes) {
        reader.read(offset, bytes);
        last_read = offset + bytes.size();
    };
    // Searches read far ahead, but the last read before a write is near the block that is written.
    const auto write = [&](std::span<const std::byte> data) {
        out(data);
        if (last_read > reached && last_read < size)
            progress.advance(last_read - std::exchange(reached, last_read));
    };
    const auto on_loss = [&](const lost_range& range) {
        progress.clear();
        losses.add(range);
    };
    const recovery_summary totals = recover(read_at, size, write, on_loss, shared);
    progress.clear();
    if (const auto& failure = reader.first_failure())
        losses.warn(*failure + "; unreadable sectors count as damage");
    return totals;
}

bool recover_file(const options& settings, input& source) {
    std::optional<output> target;
    if (settings.task != action::test) target.emplace(destination_for(settings, source), source);
    const bool fills_standard_output =
        target && is_same_file(status_of(target->get()), status_of(STDOUT_FILENO));
    const bool progress =
        settings.format == report_format::text &&
        (target ? shows_progress(settings, *target) : settings.messages != verbosity::quiet);
    source.make_seekable();

    loss_report losses(settings, source, !fills_standard_output);
    try {
        const recovery_summary totals =
            recover_input(source, settings.shared, target ? sink_for(*target) : discard, losses, progress);
        // Nothing but zeros must not replace an older file.
        const bool is_all_lost = totals.restored_size == 0 && totals.lost_ranges != 0;
        if (target && !is_all_lost) commit_output(settings, source, *target);
        losses.finish(totals);
        return totals.lost_ranges == 0;
    } catch (const std::exception&) {
        losses.abandon();
        throw;
    }
}

}  // namespace

bool recover_files(const options& settings) {
    bool is_whole = true;
    const bool succeeded =
        for_each_input(settings, [&](input& source) { is_whole &= recover_file(settings, source); });
    return succeeded && is_whole;
}

std::string explain(const error& problem, std::optional<std::uint64_t> original_offset) {
    std::string message = problem.what();
    if (original_offset)
        message += " (stopped at byte " + std::to_string(*original_offset) + " of the original)";
    const bool is_damage = problem.reason() == errc::corrupt || problem.reason() == errc::truncated;
    if (is_damage) return message + "; -d --recover restores all that is sound";
    if (problem.reason() == errc::wrong_dictionary) return message + "; name the right one with -D";
    // Damage can also look like a feature of a later release.
    if (problem.reason() == errc::unsupported && problem.offset()) {
        return message + "; use a later release, or -d --recover if the file is damaged";
    }
    return message;
}

}  // namespace hufflow::command
