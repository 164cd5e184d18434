#include "actions/dictionaries.hpp"

#include "actions/delivery.hpp"
#include "actions/walk.hpp"
#include "common/text.hpp"
#include "terminal/console.hpp"

#include <limits>
#include <stdexcept>

namespace hufflow::command {
namespace {

bool leads_to(const std::string& path, const file_status& file) {
    const auto status = status_of_target(path);
    return status && is_same_file(*status, file);
}

/// A dictionary quotes its samples, so it takes its rights from the one that the fewest may read.
class most_private_sample {
public:
    void consider(const input& sample) {
        const mode_t readers = sample.status().st_mode & (S_IRGRP | S_IROTH);
        const int reach = ((readers & S_IRGRP) != 0 ? 1 : 0) + ((readers & S_IROTH) != 0 ? 2 : 0);
        if (!S_ISREG(sample.status().st_mode) || reach >= least_reach_) return;
        least_reach_ = reach;
        path_ = sample.path();
    }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_ = "-";
    int least_reach_ = std::numeric_limits<int>::max();
};

dictionary train_on(const std::vector<std::vector<std::byte>>& samples, std::size_t size) {
    try {
        return train_dictionary(std::vector<std::span<const std::byte>>(samples.begin(), samples.end()),
                                size);
    } catch (const error& problem) {
        throw std::runtime_error(std::string(problem.what()) +
                                 "; each file is one sample, and split -l1 makes one of each line");
    }
}

}  // namespace

bool train_on_files(const options& settings) {
    std::vector<std::vector<std::byte>> samples;
    most_private_sample model;
    const bool has_all = for_each_input(settings, [&](input& sample) {
        if (leads_to(settings.output.value_or(""), sample.status()))
            throw std::runtime_error("is the same file as the output");
        samples.push_back(read_up_to(sample, max_block_size));
        model.consider(sample);
    });
    if (!has_all) return false;

    const dictionary trained = train_on(samples, settings.dictionary_size);
    const input source(model.path());
    output target(destination_for(settings, source), source);
    refuse_terminal(settings, target);
    target.write(trained.bytes());
    commit_output(settings, source, target);
    if (settings.messages == verbosity::verbose) {
        report(std::to_string(samples.size()) + " samples -> " + human_size(target.bytes_written()) +
               ", written to " + target.label());
    }
    return true;
}

dictionary load_dictionary(const options& settings) {
    if (!settings.dictionary_path) return {};
    // Only the end of a long file is used, but all of it makes the dictionary's id.
    constexpr std::size_t longest = std::size_t{1} << 28;
    try {
        input source(*settings.dictionary_path);
        const std::vector<std::byte> bytes = read_up_to(source, longest + 1);
        if (bytes.size() > longest)
            throw std::runtime_error("is over " + human_size(longest) + ", and too large for a dictionary");
        return dictionary(bytes);
    } catch (const std::runtime_error& problem) {
        throw std::runtime_error(*settings.dictionary_path + ": " + problem.what());
    }
}

void spare_dictionary(const options& settings, const std::string& path) {
    const auto used = settings.dictionary_path ? status_of_target(*settings.dictionary_path) : std::nullopt;
    if (used && is_storage(*used) && leads_to(path, *used)) {
        throw std::runtime_error(path + " is the dictionary in use, which is never replaced or removed");
    }
}

}  // namespace hufflow::command
