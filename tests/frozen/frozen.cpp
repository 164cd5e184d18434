// Decodes the files that README.md lists, and holds them to what it says.
#include "block/agreement.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <tuple>

namespace hufflow::test {
namespace {

using numbers = std::set<std::size_t>;

std::filesystem::path folder() {
    return HUFFLOW_FROZEN_FOLDER;
}

std::string read_file(const std::string& name) {
    std::ostringstream contents;
    contents << std::ifstream(folder() / name, std::ios::binary).rdbuf();
    return contents.str();
}

std::vector<std::string> split(const std::string& text, char separator) {
    std::vector<std::string> parts;
    std::istringstream in(text);
    for (std::string part; std::getline(in, part, separator);) parts.push_back(part);
    return parts;
}

struct entry {
    std::string file;
    std::string content;
    std::string structure;
};

std::vector<entry> catalogue() {
    std::vector<entry> entries;
    for (const std::string& line : split(read_file("README.md"), '\n')) {
        if (line.find(".hfl |") == std::string::npos) continue;
        const std::vector<std::string> cells = split(line, '|');
        entry& added = entries.emplace_back();
        std::istringstream(cells.at(1)) >> added.file;
        added.content = cells.at(2);
        for (std::size_t i = 3; i + 1 < cells.size(); ++i) added.structure += cells[i] + '|';
    }
    return entries;
}

bytes generate(const std::string& description) {
    bytes content;
    for (const std::string& part : split(description, ',')) {
        std::string name;
        std::size_t size = 0;
        unsigned element_size = 0;
        std::istringstream(part) >> name >> size >> element_size;
        if (name == "zeros") append(content, bytes(size));
        if (name == "noise") append(content, noise(size));
        if (name == "text") append(content, text(size));
        if (name == "walk") append(content, walk(size, element_size));
        if (name == "weights") append(content, weights(size, element_size));
    }
    return content;
}

/// What occurs in some files.
struct features {
    std::size_t frames = 0;
    std::size_t stored_blocks = 0;
    std::size_t coded_blocks = 0;
    numbers transforms, element_sizes, residues, lanes, sections;
    std::set<std::tuple<std::size_t, std::size_t, bool>> plane_formats;

    void add(const reference::decoded& file) {
        frames += file.frames;
        for (const reference::block_outline& block : file.blocks) {
            ++(block.coded ? coded_blocks : stored_blocks);
            if (!block.coded) continue;
            transforms.insert(block.transform);
            lanes.insert(block.lanes);
            for (const auto& section : block.sections) sections.insert(section.kind);
            if (block.transform == 0) continue;
            element_sizes.insert(block.element_size);
            residues.insert(block.residue);
            plane_formats.emplace(block.element_size, block.residue, block.big_endian);
        }
    }

    [[nodiscard]] std::string as_cells() const {
        std::string cells;
        for (const numbers& cell : {numbers{frames}, numbers{stored_blocks}, numbers{coded_blocks},
                                    transforms, element_sizes, residues, lanes, sections}) {
            for (const std::size_t number : cell) cells.append(" ").append(std::to_string(number));
            cells += " |";
        }
        return cells;
    }
};

}  // namespace

BOOST_AUTO_TEST_CASE(each_file_holds_what_the_catalogue_says) {
    for (const entry& listed : catalogue()) {
        BOOST_TEST_INFO_SCOPE(listed.file);
        const verdict found = judge_input(to_bytes(read_file(listed.file)));
        BOOST_CHECK_EQUAL(found.broken_rule, "");
        BOOST_CHECK(found.content == generate(listed.content));
        features held;
        held.add(found);
        BOOST_CHECK_EQUAL(held.as_cells(), listed.structure);
    }
}

BOOST_AUTO_TEST_CASE(the_catalogue_lists_every_file) {
    std::set<std::string> listed;
    for (const entry& each : catalogue()) listed.insert(each.file);
    for (const std::filesystem::path path : std::filesystem::directory_iterator(folder())) {
        if (path.extension() == ".hfl") BOOST_CHECK_MESSAGE(listed.contains(path.filename().string()), path);
    }
}

BOOST_AUTO_TEST_CASE(the_files_cover_the_format) {
    features all;
    for (const entry& listed : catalogue()) all.add(judge_input(to_bytes(read_file(listed.file))));
    BOOST_CHECK(all.stored_blocks > 0);
    BOOST_CHECK(all.transforms == (numbers{0, 1}));
    BOOST_CHECK_EQUAL(all.plane_formats.size(), 32U);
    BOOST_CHECK(all.lanes == (numbers{0, 1, 2, 4, 8, 16, 32, 64, 128}));
    BOOST_CHECK(all.sections == (numbers{0, 1, 2, 3}));
}

}  // namespace hufflow::test
