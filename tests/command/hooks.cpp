// Preloaded into the command, this lets a test act at an exact moment and make a system call fail.
//
// Before each call below, the shell script in the variable ON_<call> runs, if there is one. It gets
// the call's number as $1 (from 1) and its file as $2, and the command is its $PPID. An exit status
// other than 0 fails the call, with that status as errno.
//
// If DAMAGE_MEMORY is set, a bit flips in the buffer of each large write, as on a faulty machine.

#include <dlfcn.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <map>
#include <string>

namespace {

int run_hook(const std::string& call, std::string file) {
    char* const script = std::getenv(("ON_" + call).c_str());
    if (script == nullptr) return 0;
    ::unsetenv("LD_PRELOAD");

    static std::map<std::string, int> calls;
    std::string number = std::to_string(++calls[call]);
    std::string shell = "/bin/sh";
    std::string flag = "-c";
    const std::array<char*, 7> arguments{shell.data(), flag.data(),   script,
                                         shell.data(), number.data(), file.data()};
    pid_t child = 0;
    int status = 0;
    if (::posix_spawn(&child, shell.c_str(), nullptr, nullptr, arguments.data(), environ) != 0) std::abort();
    ::waitpid(child, &status, 0);
    return WEXITSTATUS(status);
}

template <class Result, class... Arguments>
Result hooked(const char* call, const std::string& file, Arguments... arguments) {
    if (const int failure = run_hook(call, file)) {
        errno = failure;
        return -1;
    }
    return reinterpret_cast<Result (*)(Arguments...)>(::dlsym(RTLD_NEXT, call))(arguments...);
}

std::string path_of(int file) {
    return "/proc/" + std::to_string(::getpid()) + "/fd/" + std::to_string(file);
}

}  // namespace

// The labels give each function the C library's symbol without clashing with its declaration.
ssize_t hooked_readv(int file, const void* parts, int count) asm("readv");
ssize_t hooked_write(int file, unsigned char* data, size_t size) asm("write");
ssize_t hooked_pread(int file, void* data, size_t size, off64_t offset) asm("pread64");
int hooked_fsync(int file) asm("fsync");
int hooked_fchown(int file, uid_t owner, gid_t group) asm("fchown");
int hooked_syncfs(int file) asm("syncfs");
ssize_t hooked_fgetxattr(int file, const char* name, void* value, size_t size) asm("fgetxattr");
int hooked_fremovexattr(int file, const char* name) asm("fremovexattr");
int hooked_access(const char* path, int mode) asm("access");
int hooked_unlink(const char* path) asm("unlink");
int hooked_linkat(int folder, const char* from, int to_folder, const char* to, int flags) asm("linkat");
int hooked_renameat2(int folder, const char* from, int to_folder, const char* to,
                     unsigned flags) asm("renameat2");

ssize_t hooked_readv(int file, const void* parts, int count) {
    return hooked<ssize_t>("readv", path_of(file), file, parts, count);
}

ssize_t hooked_write(int file, unsigned char* data, size_t size) {
    if (size > 1000 && std::getenv("DAMAGE_MEMORY") != nullptr) data[size / 2] ^= 1U;
    return hooked<ssize_t>("write", path_of(file), file, data, size);
}

// In place of its file, the script gets the range to be read, as START-END.
ssize_t hooked_pread(int file, void* data, size_t size, off64_t offset) {
    const std::string range =
        std::to_string(offset) + '-' + std::to_string(static_cast<size_t>(offset) + size);
    return hooked<ssize_t>("pread64", range, file, data, size, offset);
}

int hooked_fsync(int file) {
    return hooked<int>("fsync", path_of(file), file);
}

int hooked_fchown(int file, uid_t owner, gid_t group) {
    return hooked<int>("fchown", path_of(file), file, owner, group);
}

int hooked_syncfs(int file) {
    return hooked<int>("syncfs", path_of(file), file);
}

ssize_t hooked_fgetxattr(int file, const char* name, void* value, size_t size) {
    return hooked<ssize_t>("fgetxattr", path_of(file), file, name, value, size);
}

int hooked_fremovexattr(int file, const char* name) {
    return hooked<int>("fremovexattr", path_of(file), file, name);
}

int hooked_access(const char* path, int mode) {
    return hooked<int>("access", path, path, mode);
}

int hooked_unlink(const char* path) {
    return hooked<int>("unlink", path, path);
}

int hooked_linkat(int folder, const char* from, int to_folder, const char* to, int flags) {
    return hooked<int>("linkat", to, folder, from, to_folder, to, flags);
}

int hooked_renameat2(int folder, const char* from, int to_folder, const char* to, unsigned flags) {
    return hooked<int>("renameat2", to, folder, from, to_folder, to, flags);
}
