// hufflow-short sends the lines of files as short messages, and compares hufflow with zlib and zstd.
#include "measuring/inputs.hpp"
#include "short/couriers.hpp"

#include <hufflow/params.hpp>

#include <boost/program_options.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <iomanip>
#include <iostream>
#include <limits>

namespace hufflow::bench {
namespace {

namespace po = boost::program_options;

constexpr std::size_t max_file_size = std::size_t{64} << 20;
constexpr std::size_t training_lines = 900;
constexpr std::size_t trained_size = std::size_t{16} << 10;

std::vector<message_view> cut_into_lines(message_view text, std::size_t lines_each) {
    std::vector<message_view> messages;
    for (auto start = text.begin(), end = start; start != text.end(); start = end) {
        for (std::size_t line = 0; line < lines_each && end != text.end(); ++line) {
            end = std::find(end, text.end(), std::byte{'\n'});
            if (end != text.end()) ++end;
        }
        messages.emplace_back(start, end);
    }
    return messages;
}

/// Sends the same messages again and again, and keeps the fastest time each way.
class trial {
public:
    /// The messages lie end to end.
    trial(std::unique_ptr<courier> link, std::span<const message_view> messages)
        : link_(std::move(link)),
          messages_(messages),
          original_(messages.front().begin(), messages.back().end()),
          wire_(2 * original_.size() + most_overhead * messages.size()),
          restored_(original_.size() + most_overhead),
          packed_(messages.size()) {}

    void run_once() {
        link_->restart();
        std::ranges::fill(restored_, std::byte{0});
        std::size_t restored_size = 0;
        size = 0;
        const auto start = clock::now();
        for (std::size_t i = 0; i < messages_.size(); ++i) {
            const auto room = std::span(wire_).subspan(size);
            packed_[i] = room.first(link_->pack(messages_[i], room));
            size += packed_[i].size();
        }
        const auto middle = clock::now();
        for (std::size_t i = 0; i < messages_.size(); ++i) {
            const std::size_t count = link_->unpack(packed_[i], std::span(restored_).subspan(restored_size));
            if (count != messages_[i].size()) throw std::runtime_error("a message did not arrive at once");
            restored_size += count;
        }
        const auto end = clock::now();
        if (!std::ranges::equal(original_, std::span(restored_).first(restored_size)))
            throw std::runtime_error("the messages changed");
        packing = std::min(packing, nanoseconds(middle - start).count());
        unpacking = std::min(unpacking, nanoseconds(end - middle).count());
    }

    [[nodiscard]] std::size_t original_size() const { return original_.size(); }

    std::size_t size = 0;
    double packing = std::numeric_limits<double>::max();
    double unpacking = packing;

private:
    using clock = std::chrono::steady_clock;
    using nanoseconds = std::chrono::duration<double, std::nano>;
    static constexpr std::size_t most_overhead = 128;

    std::unique_ptr<courier> link_;
    std::span<const message_view> messages_;
    message_view original_;
    std::vector<std::byte> wire_;
    std::vector<std::byte> restored_;
    std::vector<message_view> packed_;
};

void print_headings(const std::string& title, const std::string& peer) {
    std::cout << "\n| " << title << " | Bytes each | Packed | Size, × " << peer
              << " | Compress, ns | Speed, × " << peer << " | Restore, ns | Speed, × " << peer
              << " |\n|---|--:|--:|--:|--:|--:|--:|--:|\n";
}

/// The two take turns, so that a change in the machine's speed meets both.
void print_contest(const std::string& name, std::span<const message_view> messages,
                   std::unique_ptr<courier> own_link, std::unique_ptr<courier> peer_link, unsigned rounds) {
    trial own(std::move(own_link), messages);
    trial peer(std::move(peer_link), messages);
    for (unsigned round = 0; round < rounds; ++round) {
        own.run_once();
        peer.run_once();
    }
    const auto count = static_cast<double>(messages.size());
    const auto size = static_cast<double>(own.size);
    const std::array<std::pair<double, int>, 7> cells{{{static_cast<double>(own.original_size()) / count, 0},
                                                       {size / count, 1},
                                                       {size / static_cast<double>(peer.size), 3},
                                                       {own.packing / count, 0},
                                                       {peer.packing / own.packing, 2},
                                                       {own.unpacking / count, 0},
                                                       {peer.unpacking / own.unpacking, 2}}};
    std::cout << "| " << name;
    for (const auto& [value, places] : cells)
        std::cout << " | " << std::fixed << std::setprecision(places) << value;
    std::cout << " |\n";
}

struct text_file {
    std::string name;
    std::vector<std::byte> bytes;
};

void print_tables(const std::vector<text_file>& files, int level, unsigned rounds) {
    for (const std::size_t lines_each : {1U, 10U}) {
        print_headings(lines_each == 1 ? "A flush after each line" : "After each ten lines", "zlib");
        for (const auto& [name, bytes] : files) {
            print_contest(name, cut_into_lines(bytes, lines_each), flushing_hufflow(level), flushing_zlib(),
                          rounds);
        }
    }
    print_headings("Lines with a dictionary", "zstd");
    for (const auto& [name, bytes] : files) {
        const std::vector<message_view> lines = cut_into_lines(bytes, 1);
        const auto samples =
            std::span(lines).first(lines.size() > training_lines ? training_lines : lines.size() / 2);
        print_contest(name, std::span(lines).subspan(samples.size()),
                      trained_hufflow(level, samples, trained_size), trained_zstd(samples, trained_size),
                      rounds);
    }
}

int run_short(int argc, char** argv) {
    int level = default_level;
    int rounds = 20;
    std::vector<std::string> paths;
    po::options_description flags("Usage: hufflow-short [OPTION]... FILE...\nPrints tables in Markdown");
    auto add = flags.add_options();
    add("level", po::value(&level), "hufflow's level (4)");
    add("rounds", po::value(&rounds), "the fastest of this many counts (20)");
    add("file", po::value(&paths), "a file of lines");
    add("help", "show this");

    po::variables_map given;
    po::positional_options_description operands;
    po::store(po::command_line_parser(argc, argv).options(flags).positional(operands.add("file", -1)).run(),
              given);
    po::notify(given);
    if (given.count("help") != 0 || paths.empty()) {
        std::cout << flags;
        return given.count("help") != 0 ? 0 : 2;
    }
    if (rounds < 1) throw std::runtime_error("--rounds is at least 1");

    std::vector<text_file> files;
    for (const std::filesystem::path path : paths) {
        files.push_back({path.filename().string(), read_start(path, max_file_size).bytes});
        if (files.back().bytes.empty()) throw std::runtime_error(path.string() + " is empty");
    }
    print_tables(files, level, static_cast<unsigned>(rounds));
    return 0;
}

}  // namespace
}  // namespace hufflow::bench

int main(int argc, char** argv) {
    try {
        return hufflow::bench::run_short(argc, argv);
    } catch (const std::exception& failure) {
        std::cerr << "hufflow-short: " << failure.what() << '\n';
        return 2;
    }
}
