// Shows that two machines, or two kernels, agree on every byte. It needs no Boost, so it cross-compiles.
//
//   exchange write FILE   saves frames of the samples, at every level and element size
//   exchange check FILE   fails unless the kernel in use writes the same frames, and restores the saved ones
#include <hufflow/hufflow.hpp>

#include "support/samples.hpp"

#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>

namespace {

using hufflow::test::bytes;

// Sizes that end inside an element, a row and a block, and small ones that use fewer lanes.
std::vector<bytes> samples() {
    using namespace hufflow::test;
    std::vector<bytes> all{bytes(), bytes(5000), noise(9001), text(70'001), patchwork(300'007)};
    for (const std::size_t size : {1U, 40U, 127U, 300U, 700U, 1500U, 3000U, 9000U}) all.push_back(text(size));
    for (const unsigned element_size : {2U, 4U, 8U}) {
        all.push_back(walk(40'003, element_size));
        all.push_back(weights(40'003, element_size));
    }
    return all;
}

template <class Visit>
void for_each_frame(Visit visit) {
    for (const bytes& sample : samples()) {
        for (int level = hufflow::min_level; level <= hufflow::max_level; ++level) {
            for (const unsigned element_size : {0U, 1U, 2U, 4U, 8U}) {
                visit(sample, hufflow::compress(sample, {.level = level, .element_size = element_size}),
                      std::to_string(sample.size()) + " bytes, level " + std::to_string(level) +
                          ", element size " + std::to_string(element_size));
            }
        }
    }
}

void write_frames(const std::string& path) {
    std::ofstream file(path, std::ios::binary);
    for_each_frame([&](const bytes&, const bytes& frame, const std::string&) {
        file.write(reinterpret_cast<const char*>(frame.data()), std::ssize(frame));
    });
    file.close();
    if (!file) throw std::runtime_error("cannot write " + path);
}

void check_frames(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    for_each_frame([&](const bytes& sample, const bytes& frame, const std::string& label) {
        bytes saved(frame.size());
        file.read(reinterpret_cast<char*>(saved.data()), std::ssize(saved));
        if (!file || saved != frame) throw std::runtime_error("the frames differ for " + label);
        if (hufflow::decompress(saved) != sample)
            throw std::runtime_error("wrong bytes restored for " + label);
    });
    if (file.peek() != std::ifstream::traits_type::eof()) throw std::runtime_error(path + " has more frames");
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() != 2 || (words[0] != "write" && words[0] != "check")) {
        throw std::runtime_error("usage: exchange write|check FILE");
    }
    (words[0] == "write" ? write_frames : check_frames)(words[1]);
    std::cout << hufflow::kernel_name() << '\n';
    return 0;
} catch (const std::exception& e) {
    std::cerr << "exchange: " << e.what() << '\n';
    return 1;
}
