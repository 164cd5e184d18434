#include "measuring/inputs.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <set>

namespace hufflow::bench {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_under(const fs::path& top, const path_error_handler& on_error) {
    std::vector<fs::path> files;
    std::vector<fs::path> folders{top};
    while (!folders.empty()) {
        const fs::path folder = std::move(folders.back());
        folders.pop_back();
        std::error_code failure;
        for (fs::directory_iterator entry(folder, failure); entry != fs::directory_iterator();
             entry.increment(failure)) {
            std::error_code dangling;
            if (entry->is_regular_file(dangling)) files.push_back(entry->path());
            if (fs::is_directory(entry->symlink_status(dangling))) folders.push_back(entry->path());
        }
        if (failure) on_error(folder, failure);
    }
    std::sort(files.begin(), files.end());
    return files;
}

struct file_closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

}  // namespace

std::vector<fs::path> find_files(const std::vector<std::string>& paths, const path_error_handler& on_error) {
    std::vector<fs::path> files;
    std::set<fs::path> seen;
    for (const fs::path path : paths) {
        std::error_code shown_when_read;
        const bool is_folder = fs::is_directory(path, shown_when_read);
        for (const fs::path& file : is_folder ? files_under(path, on_error) : std::vector{path}) {
            if (seen.insert(file.lexically_normal()).second) files.push_back(file);
        }
    }
    return files;
}

file_start read_start(const fs::path& file, std::size_t limit) {
    const std::unique_ptr<std::FILE, file_closer> in(std::fopen(file.c_str(), "rb"));
    if (!in) throw std::system_error(errno, std::generic_category());

    constexpr std::size_t step = std::size_t{1} << 20;
    std::vector<std::byte> bytes;
    std::size_t size = 0;
    while (size == bytes.size() && size < limit) {
        bytes.resize(std::min(limit, size + step));
        size += std::fread(bytes.data() + size, 1, bytes.size() - size, in.get());
    }
    const bool has_more = size == limit && std::fgetc(in.get()) != EOF;
    if (std::ferror(in.get()) != 0) throw std::system_error(errno, std::generic_category());
    bytes.resize(size);
    return {std::move(bytes), has_more};
}

}  // namespace hufflow::bench
