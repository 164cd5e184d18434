#include "files/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <stdexcept>

namespace hufflow::command {
namespace {

// /dev/stdout is a link to whatever the shell opened, which may be a regular file.
std::optional<int> standard_stream_behind(const file_status& name, const file_status& target) {
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
        if (S_ISLNK(name.st_mode) && is_same_file(target, status_of(stream))) return stream;
    }
    return std::nullopt;
}

}  // namespace

output::output(const destination& where, const input& source)
    : label_(where.path.value_or("standard output")), policy_(where.policy) {
    if (where.path) {
        open_path(where, source);
    } else {
        refuse_if_source(status_of(STDOUT_FILENO), source);
        stream_ = descriptor(::dup(STDOUT_FILENO));
    }
    if (staged_) return;
    if (!stream_) throw_errno("cannot open", label_);
    widen_pipe(stream_.get());
}

void output::open_path(const destination& where, const input& source) {
    const std::string& path = *where.path;
    const auto name = status_of_name(path);
    const auto target = status_of_target(path);
    if (name && target) {
        refuse_if_source(*target, source);
        const auto stream = standard_stream_behind(*name, *target);
        if (stream && where.chosen_by_user) {
            stream_ = descriptor(::dup(*stream));
            return;
        }
        if (S_ISDIR(target->st_mode)) throw std::runtime_error("the output, " + path + ", is a directory");
    }

    // Writing to a FIFO or to /dev/null destroys nothing, so asking for it needs no -f.
    const bool harmless = target && !is_storage(*target) && where.chosen_by_user;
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
    const bool feeds_back = is_storage(status) || S_ISFIFO(status.st_mode);
    if (feeds_back && is_same_file(status, source.status())) {
        throw std::runtime_error("is the same file as " + label_);
    }
}

bool output::is_terminal() const {
    return ::isatty(get()) != 0;
}

void output::write(std::span<const std::byte> data) {
    write_all(get(), data, label_);
    bytes_written_ += data.size();
}

void output::commit() {
    if (staged_) staged_->publish(policy_);
    if (!stream_.close()) throw_errno("cannot write to", label_);
}

}  // namespace hufflow::command
