#include "files/output.hpp"

#include "files/attributes.hpp"
#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <filesystem>
#include <stdexcept>
#include <vector>

namespace hufflow::command {
namespace {

// The descriptors that `path` may stand for: the standard ones, and any number that ends a link on its way.
std::vector<int> candidates_behind(std::filesystem::path path) {
    constexpr int most_links = 40;
    std::vector<int> numbers;
    std::error_code not_a_link;
    for (int link = 0; link < most_links && !not_a_link; ++link) {
        const std::string name = path.filename();
        const char* const end = name.data() + name.size();
        int number = -1;
        if (std::from_chars(name.data(), end, number).ptr == end) numbers.push_back(number);
        path = path.parent_path() / std::filesystem::read_symlink(path, not_a_link);
    }
    numbers.insert(numbers.end(), {STDOUT_FILENO, STDERR_FILENO});
    return numbers;
}

// /dev/stdout and /dev/fd/3 lead to whatever the shell opened, which may be a regular file.
std::optional<int> descriptor_behind(const std::string& path, const file_status& name,
                                     const file_status& target) {
    if (!S_ISLNK(name.st_mode) && !path.starts_with("/dev/fd/")) return std::nullopt;
    for (const int number : candidates_behind(path)) {
        const int flags = ::fcntl(number, F_GETFL);
        const bool writable = flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
        if (writable && is_same_file(status_of(number), target)) return number;
    }
    return std::nullopt;
}

bool may_keep_data(const std::string& path, const file_status& status) {
    if (!os::may_be_raw_disk(status)) return is_storage(status);
    const descriptor device(::open(path.c_str(), O_WRONLY | O_NOCTTY | O_NONBLOCK));
    return ::isatty(device.get()) == 0;
}

void require_unchanged(const input& source) {
    const auto name = status_of_name(source.path());
    if (name && is_same_file(*name, source.status()) && !source.has_changed()) return;
    throw std::runtime_error("changed while it was being read, and is left as it is");
}

}  // namespace

void require_within(std::optional<std::uint64_t> max_size, std::uint64_t size) {
    if (!max_size || size <= *max_size) return;
    throw std::runtime_error("restores to more than the " + std::to_string(*max_size) +
                             " bytes that --max-size allows");
}

output::output(const destination& where, const input& source)
    : label_(where.path.value_or("standard output")),
      policy_(where.policy),
      max_size_(where.max_size),
      replaces_source_(where.replaces_source),
      syncs_stream_(where.syncs_stream) {
    if (replaces_source_) {
        staged_.emplace(source.path());
    } else if (where.path) {
        open_path(where, source);
    } else {
        refuse_if_source(status_of(STDOUT_FILENO), source);
        stream_ = descriptor(::dup(STDOUT_FILENO));
    }
    if (!staged_ && !stream_) throw_errno("cannot open", label_);
    if (const auto start = where.sparse ? start_for_holes(get()) : std::nullopt)
        holes_.emplace(get(), *start, label_);
}

void output::open_path(const destination& where, const input& source) {
    const std::string& path = *where.path;
    const auto name = status_of_name(path);
    const auto target = status_of_target(path);
    if (name && target) {
        refuse_if_source(*target, source);
        const auto stream = descriptor_behind(path, *name, *target);
        if (stream && where.chosen_by_user) {
            stream_ = descriptor(::dup(*stream));
            return;
        }
        if (S_ISDIR(target->st_mode)) throw std::runtime_error("the output, " + path + ", is a directory");
    }

    // Writing to a FIFO or to /dev/null destroys nothing, so asking for it needs no -f.
    const bool harmless = target && where.chosen_by_user && !may_keep_data(path, *target);
    if (name && !harmless && !policy_.replace) throw_already_exists(path);
    // A link that merely has the output's name is replaced, wherever it leads.
    const auto& existing = where.chosen_by_user ? target : name;
    if (existing && !S_ISREG(existing->st_mode) && !S_ISLNK(existing->st_mode)) {
        stream_ = descriptor(::open(path.c_str(), O_WRONLY | O_NOCTTY));
    } else {
        staged_.emplace(path);
    }
}

void output::refuse_if_source(const file_status& status, const input& source) const {
    // A terminal or a socket carries each direction apart, so it can be both.
    const bool feeds_back = is_storage(status) || S_ISFIFO(status.st_mode) ||
                            (os::may_be_raw_disk(status) && !source.is_terminal());
    if (feeds_back && is_same_file(status, source.status())) {
        throw std::runtime_error("is the same file as " + label_);
    }
}

bool output::is_terminal() const {
    return ::isatty(get()) != 0;
}

void output::write(std::span<const std::byte> data) {
    require_within(max_size_, bytes_written_ + data.size());
    if (holes_) {
        holes_->write(data);
    } else {
        write_all(get(), data, label_);
    }
    bytes_written_ += data.size();
}

void output::flush() {
    if (holes_) holes_->flush();
}

void output::publish_early(const input& source) {
    if (staged_) publish(*staged_, source);
}

bool output::commit(const input& source) {
    flush();
    if (!staged_) {
        if (syncs_stream_ && is_storage(status_of(get())) && !os::sync_to_disk(get()))
            throw_errno("cannot sync", label_);
        if (!stream_.close()) throw_errno("cannot write to", label_);
    } else if (staged_->is_published()) {
        staged_->confirm_writes(policy_);
    } else {
        publish(*staged_, source);
    }
    return has_attributes_;
}

void output::publish(staged_file& file, const input& source) {
    const bool inherited = inherit_attributes(file.get(), label_, source);
    if (replaces_source_) {
        file.confirm_writes(policy_);  // the slow part, so that the look at the source is the last step
        require_unchanged(source);
    }
    file.publish(policy_);
    has_attributes_ = inherit_owner(file.get(), source) && inherited;
}

}  // namespace hufflow::command
