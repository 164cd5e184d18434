// Decodes the files that README.md lists, and holds them to what it says.
#include "block/agreement.hpp"
#include "frozen/features.hpp"
#include "support/frame_builder.hpp"

#include <boost/test/unit_test.hpp>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace hufflow::test {
namespace {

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

bool is_described_by(const std::string& description, const bytes& content) {
    std::string name;
    std::uint64_t hash = 0;
    std::istringstream(description) >> name >> std::hex >> hash;
    return name == "hash" ? XXH3_64bits(content.data(), content.size()) == hash
                          : content == generate(description);
}

std::string as_cells(const features& held) {
    std::string cells;
    for (const numbers& cell :
         {numbers{held.frames}, numbers{held.stored_blocks}, numbers{held.coded_blocks}, held.transforms,
          held.element_sizes, held.residuals, held.lanes, held.sections}) {
        for (const std::size_t number : cell) cells.append(" ").append(std::to_string(number));
        cells += " |";
    }
    return cells;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_file_holds_what_the_catalogue_says) {
    for (const entry& listed : catalogue()) {
        BOOST_TEST_INFO_SCOPE(listed.file);
        const verdict found = judge_input(to_bytes(read_file(listed.file)));
        BOOST_CHECK_EQUAL(found.broken_rule, "");
        BOOST_CHECK(is_described_by(listed.content, found.content));
        features held;
        held.add(found);
        BOOST_CHECK_EQUAL(as_cells(held), listed.structure);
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
    BOOST_CHECK(all.transforms == (numbers{0, 1, 2, 3, 4, 5, 128}));
    BOOST_CHECK_EQUAL(all.plane_formats.size(), 32U);
    BOOST_CHECK(all.lanes == (numbers{0, 1, 2, 4, 8, 16, 32, 64, 128}));
    BOOST_CHECK(all.sections == (numbers{0, 1, 2, 3, 4}));
    BOOST_TEST(all.steps == (numbers{0, 1, 2, 3, 4, 5, 6, 7, 8}), boost::test_tools::per_element());
    BOOST_TEST(all.string_kinds == (numbers{0, 1, 2, 3, 4, 5}), boost::test_tools::per_element());

    BOOST_CHECK(all.offset_sizes == (numbers{0, 1, 2, 3}));
    BOOST_CHECK(all.ages == (numbers{2, 3, 4, 5, 6, 7, 8}));
    BOOST_CHECK(all.of_matches == (names{"no sequences", "long run", "long length", "far offset",
                                         "long value of three bytes"}));

    BOOST_CHECK_EQUAL(all.field_formats.size(), 8U * 4 * 2);
    BOOST_CHECK(all.of_records == (names{"neighbour", "above", "both", "sparse", "dense", "widest", "padding",
                                         "part of a first row", "head", "tail"}));
}

}  // namespace hufflow::test
