#include "terminal/console.hpp"

#include "common/text.hpp"
#include "files/descriptor.hpp"
#include "system/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>

namespace hufflow::command {

void reserve_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(stream, F_GETFD) >= 0) continue;
        if (os::open_placeholder() < 0) throw_errno("cannot reserve a closed standard stream");
    }
}

void print(std::string_view text) {
    write_all(STDOUT_FILENO, std::as_bytes(std::span(text)), "standard output");
}

void report(std::string_view message) {
    write_status("hufflow: " + printable(message) + '\n');
}

void write_status(std::string_view text) noexcept {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

}  // namespace hufflow::command
