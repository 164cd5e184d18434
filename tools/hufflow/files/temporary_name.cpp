#include "files/temporary_name.hpp"

#include "common/text.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <random>

namespace hufflow::command {
namespace {

// The library's threads block signals, so a handler interrupts the one thread that changes this list.
std::atomic<const temporary_name*> newest_name{nullptr};

// Dying of the signal itself lets a shell see what happened, and stop its loop.
void clean_up_and_die(int signal) {
    temporary_name::remove_all();
    std::signal(signal, SIG_DFL);
    sigset_t only_this;
    sigemptyset(&only_this);
    sigaddset(&only_this, signal);
    ::pthread_sigmask(SIG_UNBLOCK, &only_this, nullptr);
    std::raise(signal);
    ::_exit(128 + signal);  // process 1, as in a container, cannot die of a signal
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

temporary_name::temporary_name(const folder& place)
    : base_(place.base()), path_(place.path_of(random_name())), older_(newest_name) {
    newest_name = this;
}

temporary_name::~temporary_name() {
    ::unlinkat(base_, c_str(), 0);
    newest_name = older_;
}

void temporary_name::remove_all() {
    for (const temporary_name* name = newest_name; name != nullptr; name = name->older_) {
        ::unlinkat(name->base_, name->c_str(), 0);
    }
}

}  // namespace hufflow::command
