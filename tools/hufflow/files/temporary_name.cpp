#include "files/temporary_name.hpp"

#include "terminal/text.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <random>

namespace hufflow::command {
namespace {

// A handler may run on any thread at any moment, so it reads only static storage.
std::array<char, 32> current_name{};
std::atomic<int> current_folder{-1};  // set after the name; negative while there is none

void remove_current_name() {
    const int folder = current_folder;
    if (folder >= 0) ::unlinkat(folder, current_name.data(), 0);
}

// Dying of the signal itself lets a shell see what happened, and stop its loop.
void clean_up_and_die(int signal) {
    remove_current_name();
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

std::string random_name() {
    std::random_device random;
    return ".hufflow-" + hexadecimal(random(), 8) + hexadecimal(random(), 8);
}

}  // namespace

void handle_signals() {
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU}) {
        struct sigaction inherited {};
        ::sigaction(signal, nullptr, &inherited);
        if (inherited.sa_handler != SIG_IGN) std::signal(signal, clean_up_and_die);  // respect nohup
    }
    std::signal(SIGXFSZ, SIG_IGN);  // a file size limit then fails the write, like a full disk
}

temporary_name::temporary_name(int folder) : name_(random_name()) {
    name_.copy(current_name.data(), current_name.size() - 1);
    current_folder = folder;
}

temporary_name::~temporary_name() {
    remove_current_name();
    current_folder = -1;
}

}  // namespace hufflow::command
