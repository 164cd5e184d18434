#include "run.hpp"

#include "codecs/peers.hpp"
#include "common/status_line.hpp"
#include "measuring/inputs.hpp"
#include "measuring/measure.hpp"
#include "measuring/plan.hpp"
#include "options.hpp"
#include "reports/report.hpp"
#include "text.hpp"

#include <fstream>
#include <stdexcept>

namespace hufflow::bench {
namespace {

namespace fs = std::filesystem;

void say(std::ostream& err, const std::string& message) {
    err << "hufflow-bench: " << printable(message) << '\n';
}

std::string folder_of(const fs::path& file) {
    const fs::path folder = file.lexically_normal().parent_path();
    return folder.empty() ? "." : folder.string();
}

timer timer_of(const options& chosen) {
    return chosen.by_cpu_time ? timer::cpu : timer::wall;
}

/// The label of the peer that is named, or else of zstd -1, or else of the first peer that was measured.
std::string baseline_label(const std::string& name, const outcome& sample) {
    if (const auto named = find_peer(name)) return label(named->family->make(named->level).id);
    std::string found;
    for (const entry& each : sample.entries) {
        const bool is_peer = each.id.call.empty();
        if (is_peer && (found.empty() || label(each.id) == "zstd -1")) found = label(each.id);
    }
    return found;
}

/// Takes the files through the contests, holding one file in memory at a time.
class runner {
public:
    runner(const options& chosen, const console& io)
        : chosen_(chosen), err_(io.err), progress_(io.err, io.err_is_terminal && !chosen.quiet) {}

    std::vector<outcome> measure_files() {
        files_ =
            find_files(chosen_.paths, [&](const fs::path& path, std::error_code why) { fail(path, why); });
        for (std::size_t index = 0; index < files_.size(); ++index) {
            try {
                measure_file(index, read(files_[index]));
            } catch (const std::exception& failure) {
                progress_.clear();
                throw std::runtime_error(files_[index].string() + ": " + failure.what());
            }
        }
        progress_.clear();
        std::vector<outcome> all;
        for (const auto& of_contest : outcomes_) all.insert(all.end(), of_contest.begin(), of_contest.end());
        return all;
    }

    [[nodiscard]] bool all_readable() const { return all_readable_; }

private:
    /// Returns no bytes for a file that is to be skipped.
    std::vector<std::byte> read(const fs::path& file) {
        file_start start;
        try {
            start = read_start(file, chosen_.limit);
        } catch (const std::system_error& unreadable) {
            fail(file, unreadable.code());
            return {};
        }
        if (start.bytes.empty()) note(file, "empty, skipped");
        if (start.has_more) note(file, "measuring the first " + size_text(chosen_.limit) + "; see --limit");
        return std::move(start.bytes);
    }

    void measure_file(std::size_t index, byte_view data) {
        const std::string name = files_[index].filename().string();
        for (std::size_t number = 0; number < contests_.size(); ++number) {
            const auto& [work, contenders] = contests_[number];
            const std::vector<byte_view> pieces = cut_pieces(data, work);
            if (pieces.empty()) continue;

            auto contests_done = static_cast<double>(number);
            const double per_turn = 1 / static_cast<double>(contenders.size() * chosen_.repeats);
            const auto after_turn = [&] {
                contests_done += per_turn;
                show_progress(index, contests_done / static_cast<double>(contests_.size()));
            };
            const std::vector<measurement> figures =
                measure(contenders, pieces, chosen_.repeats, after_turn, timer_of(chosen_));
            outcome result{work, folder_of(files_[index]), name, 1, {}};
            for (std::size_t i = 0; i < figures.size(); ++i)
                result.entries.push_back({contenders[i].id, figures[i]});
            outcomes_[number].push_back(std::move(result));
        }
    }

    /// `fraction` is the part of this file that is done.
    void show_progress(std::size_t index, double fraction) {
        if (!progress_.is_due()) return;
        const double done = (static_cast<double>(index) + fraction) / static_cast<double>(files_.size());
        progress_.draw(filled_bar(done, 20) + ' ' + std::to_string(index + 1) + '/' +
                       std::to_string(files_.size()) + ' ' + printable(files_[index].filename().string()));
    }

    void note(const fs::path& path, const std::string& message) {
        progress_.clear();
        say(err_, path.string() + ": " + message);
    }

    void fail(const fs::path& path, std::error_code why) {
        note(path, why.message());
        all_readable_ = false;
    }

    const options& chosen_;
    std::ostream& err_;
    status_line progress_;
    std::vector<contest> contests_ = plan_contests(chosen_);
    std::vector<std::vector<outcome>> outcomes_{contests_.size()};
    std::vector<fs::path> files_;
    bool all_readable_ = true;
};

bool measure_and_report(const options& chosen, const console& io) {
    std::ofstream copy;
    if (!chosen.csv_copy.empty()) copy.open(chosen.csv_copy);
    if (!copy) throw std::runtime_error("cannot create " + chosen.csv_copy);

    runner files(chosen, io);
    std::vector<outcome> outcomes = with_means(files.measure_files());
    if (outcomes.empty()) throw std::runtime_error("no file had enough data to measure");
    const std::string& for_size = chosen.size_baseline.empty() ? chosen.baseline : chosen.size_baseline;
    report results{.host = this_machine(),
                   .repeats = chosen.repeats,
                   .clock = timer_of(chosen),
                   .size_baseline = baseline_label(for_size, outcomes.front()),
                   .speed_baseline = baseline_label(chosen.baseline, outcomes.front()),
                   .outcomes = {}};
    results.outcomes = std::move(outcomes);
    if (chosen.means_only)
        std::erase_if(results.outcomes, [](const outcome& each) { return each.file.has_value(); });

    if (chosen.format == "csv") {
        write_csv(results, io.out);
    } else if (chosen.format == "json") {
        write_json(results, io.out);
    } else if (chosen.format == "markdown") {
        write_markdown(results, io.out);
    } else {
        write_table(results, io.out);
    }
    if (copy.is_open()) {
        write_csv(results, copy);
        if (!copy.flush()) throw std::runtime_error("cannot write to " + chosen.csv_copy);
    }
    return files.all_readable();
}

}  // namespace

int run(const std::vector<std::string>& arguments, const console& io) {
    try {
        const std::optional<options> chosen = parse_options(arguments, io.out);
        const bool complete = !chosen || measure_and_report(*chosen, io);
        if (!io.out.flush()) throw std::runtime_error("cannot write the output");
        return complete ? 0 : 1;
    } catch (const std::exception& failure) {
        say(io.err, failure.what());
        return 1;
    }
}

}  // namespace hufflow::bench
