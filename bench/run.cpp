#include "run.hpp"

#include "common/status_line.hpp"
#include "measuring/inputs.hpp"
#include "measuring/measure.hpp"
#include "measuring/plan.hpp"
#include "options.hpp"
#include "reports/report.hpp"
#include "text.hpp"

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
            const std::vector<measurement> figures = measure(contenders, pieces, chosen_.repeats, [&] {
                contests_done += per_turn;
                show_progress(index, contests_done / static_cast<double>(contests_.size()));
            });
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
    runner files(chosen, io);
    report results{this_machine(), chosen.repeats, with_means(files.measure_files())};
    if (results.outcomes.empty()) throw std::runtime_error("no file had enough data to measure");
    if (chosen.means_only)
        std::erase_if(results.outcomes, [](const outcome& each) { return each.file.has_value(); });

    if (chosen.format == "csv") {
        write_csv(results, io.out);
    } else if (chosen.format == "json") {
        write_json(results, io.out);
    } else {
        write_table(results, io.out);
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
