#include "measuring/results.hpp"

#include "text.hpp"

#include <hufflow/params.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace hufflow::bench {
namespace {

using group = std::vector<const outcome*>;

/// Sizes in bytes are summed, spreads averaged, and the rest are geometric means.
measurement mean_of_entry(const group& files, std::size_t index) {
    const double weight = 1 / static_cast<double>(files.size());
    const auto add_speed = [&](speed& mean, const speed& one) {
        mean.best *= std::pow(one.best, weight);
        mean.per_cpu_second *= std::pow(one.per_cpu_second, weight);
        mean.spread += one.spread * weight;
    };
    measurement mean{.size_fraction = 1,
                     .compress = {.best = 1, .per_cpu_second = 1},
                     .decompress = {.best = 1, .per_cpu_second = 1}};
    for (const outcome* file : files) {
        const measurement& one = file->entries[index].figures;
        mean.original_size += one.original_size;
        mean.compressed_size += one.compressed_size;
        mean.size_fraction *= std::pow(one.size_fraction, weight);
        add_speed(mean.compress, one.compress);
        add_speed(mean.decompress, one.decompress);
    }
    return mean;
}

std::vector<measurement> figures_of(const outcome& file) {
    std::vector<measurement> figures(file.entries.size());
    std::ranges::transform(file.entries, figures.begin(), &entry::figures);
    return figures;
}

outcome mean_of(const group& files) {
    outcome mean = *files.front();
    mean.file.reset();
    mean.file_count = files.size();
    for (std::size_t i = 0; i < mean.entries.size(); ++i) mean.entries[i].figures = mean_of_entry(files, i);
    for (const outcome* file : files) mean.of_files.push_back(figures_of(*file));
    return mean;
}

/// `value` takes the figures of all the entries on one file.
template <class Value>
distribution distribution_of(const outcome& within, Value value) {
    std::vector<double> values;
    if (within.of_files.empty()) values.push_back(value(figures_of(within)));
    for (const auto& file : within.of_files) values.push_back(value(file));
    std::ranges::sort(values);
    return {(values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2, values.front(), values.back()};
}

template <class Predicate>
std::optional<speedup> speedup_over(const entry& subject, const outcome& within, Predicate is_other) {
    const auto other = std::ranges::find_if(within.entries, is_other, &entry::id);
    if (other == within.entries.end()) return std::nullopt;
    return speedup{subject.figures.compress.best / other->figures.compress.best,
                   subject.figures.decompress.best / other->figures.decompress.best};
}

}  // namespace

std::string label(const identity& id) {
    std::vector<std::string> parts{id.name};
    if (!id.kernel.empty()) parts.push_back(id.kernel);
    if (id.level) parts.push_back((*id.level < 0 ? "--fast=" : "-") + std::to_string(std::abs(*id.level)));
    if (id.call == "reused") parts.push_back(id.call);
    if (id.block_size && *id.block_size != default_block_size) parts.push_back(size_text(*id.block_size));
    if (id.threads != 1) parts.push_back("-T" + std::to_string(id.threads));
    return join(parts, " ");
}

std::vector<outcome> with_means(const std::vector<outcome>& files) {
    std::vector<workload> workloads;
    for (const outcome& file : files) {
        if (std::ranges::count(workloads, file.work) == 0) workloads.push_back(file.work);
    }
    std::vector<outcome> all;
    for (const workload& work : workloads) {
        group everything;
        std::map<std::string, group> folders;
        for (const outcome& file : files) {
            if (file.work != work) continue;
            everything.push_back(&file);
            folders[file.folder].push_back(&file);
        }
        for (const auto& [name, members] : folders) {
            for (const outcome* file : members) all.push_back(*file);
            all.push_back(mean_of(members));
        }
        if (folders.size() > 1) all.emplace_back(mean_of(everything)).folder.clear();
    }
    return all;
}

double size_figure(const measurement& figures) {
    return figures.size_fraction;
}

double compress_figure(const measurement& figures) {
    return figures.compress.best;
}

double decompress_figure(const measurement& figures) {
    return figures.decompress.best;
}

double total_size_fraction(const measurement& figures) {
    return static_cast<double>(figures.compressed_size) / static_cast<double>(figures.original_size);
}

distribution over_files(const outcome& within, std::size_t index, figure which) {
    return distribution_of(within, [&](const auto& file) { return which(file[index]); });
}

std::optional<distribution> ratios_over_files(const outcome& within, std::size_t index,
                                              const std::string& peer_label, figure which) {
    const auto peer =
        std::ranges::find(within.entries, peer_label, [](const entry& each) { return label(each.id); });
    if (peer == within.entries.end()) return std::nullopt;
    const auto other = static_cast<std::size_t>(peer - within.entries.begin());
    return distribution_of(within, [&](const auto& file) { return which(file[index]) / which(file[other]); });
}

std::optional<speedup> speedup_over_peer(const entry& subject, const outcome& within,
                                         const std::string& peer_label) {
    return speedup_over(subject, within, [&](const identity& id) {
        return id.finds_matches == subject.id.finds_matches && label(id) == peer_label;
    });
}

std::optional<speedup> speedup_over_one_thread(const entry& subject, const outcome& within) {
    identity alone = subject.id;
    alone.threads = 1;
    return speedup_over(subject, within, [&](const identity& id) { return id == alone && id != subject.id; });
}

}  // namespace hufflow::bench
