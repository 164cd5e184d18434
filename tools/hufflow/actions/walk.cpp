#include "actions/walk.hpp"

#include "actions/names.hpp"
#include "actions/recover.hpp"
#include "terminal/console.hpp"

#include <algorithm>
#include <filesystem>
#include <new>
#include <stdexcept>
#include <vector>

namespace hufflow::command {
namespace {

// The whole list comes first, so that the files which the work creates are not met on the way.
std::vector<std::string> sorted_entries(const std::string& folder) {
    std::vector<std::string> paths;
    std::error_code problem;
    for (std::filesystem::directory_iterator entry(folder, problem), end; !problem && entry != end;
         entry.increment(problem)) {
        paths.push_back(entry->path());
    }
    if (problem) throw std::system_error(problem, "cannot read the folder");
    std::sort(paths.begin(), paths.end());
    return paths;
}

// With no count named, the library has already come down to one thread.
std::string how_to_need_less(const options& settings) {
    const params& codec = settings.codec;
    const bool encodes = writes_frames(settings) || settings.task == action::analyze;
    if (codec.threads > 1) return "; fewer threads (-T) need less";
    if (encodes && codec.block_size > min_block_size) return "; a smaller --block-size needs less";
    return "";
}

class walker {
public:
    walker(const options& settings, const std::function<void(input&)>& work)
        : settings_(settings), work_(work) {}

    bool run() {
        for (const std::string& path : settings_.inputs)
            attempt(&walker::visit_argument, input_meant_by(settings_, path));
        return succeeded_;
    }

private:
    void attempt(void (walker::*visit)(const std::string&), const std::string& path) {
        try {
            (this->*visit)(path);
        } catch (const std::bad_alloc&) {
            fail(path, "out of memory" + how_to_need_less(settings_));
        } catch (const error& problem) {
            fail(path, explain(problem));
        } catch (const std::exception& problem) {
            fail(path, problem.what());
        }
    }

    void fail(const std::string& path, const std::string& reason) {
        report(input_label(path) + ": " + reason);
        succeeded_ = false;
    }

    void visit_argument(const std::string& path) {
        const auto status = path != "-" ? status_of_target(path) : std::nullopt;
        if (status && S_ISCHR(status->st_mode) && !settings_.output && !settings_.force) {
            throw std::runtime_error(
                "is a character device, which may never end; use -c, -o or -f to read it");
        }
        if (status && settings_.recursive && S_ISDIR(status->st_mode)) {
            visit_folder(path);
        } else {
            visit_file(path);
        }
    }

    void visit_folder(const std::string& path) {
        for (const std::string& entry : sorted_entries(path)) attempt(&walker::visit_entry, entry);
    }

    // A link could lead out of the tree or round in a circle, and a FIFO could wait for ever.
    void visit_entry(const std::string& path) {
        const auto status = status_of_name(path);
        if (!status) throw_errno("cannot open");
        const bool suitable = is_taken_from_folder(settings_, path);
        if (S_ISDIR(status->st_mode)) {
            visit_folder(path);
        } else if (suitable && S_ISREG(status->st_mode)) {
            visit_file(path);
        } else if (suitable && settings_.messages != verbosity::quiet) {
            report(path + ": warning: skipped, as it is not a regular file");
        }
    }

    void visit_file(const std::string& path) {
        input source(path, {.skip_holes = settings_.sparse, .flush_timeout = settings_.flush_timeout});
        if (reads_frames(settings_) && source.is_terminal() && !settings_.force) {
            throw std::runtime_error(
                "compressed data is not read from a terminal; use -f to force, -h for help");
        }
        work_(source);
    }

    const options& settings_;
    const std::function<void(input&)>& work_;
    bool succeeded_ = true;
};

}  // namespace

bool for_each_input(const options& settings, const std::function<void(input&)>& work) {
    return walker(settings, work).run();
}

}  // namespace hufflow::command
