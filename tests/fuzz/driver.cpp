// libFuzzer's entry points. Run a fuzzer as `fuzz_NAME -max_total_time=600 FOLDER`: it adds its seeds to
// the folder, and keeps there what it learns.
#include "fuzz/target.hpp"

#include <filesystem>
#include <fstream>

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    const std::filesystem::path corpus = (*argv)[*argc - 1];
    if (!std::filesystem::is_directory(corpus)) return 0;
    unsigned number = 0;
    for (const hufflow::test::bytes& seed : hufflow::test::seeds()) {
        std::ofstream file(corpus / ("seed-" + std::to_string(number++)), std::ios::binary);
        file.write(reinterpret_cast<const char*>(seed.data()), static_cast<std::streamsize>(seed.size()));
        file.close();
        hufflow::test::insist(file.good(), "the seeds can be written");
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    hufflow::test::fuzz(std::as_bytes(std::span(data, size)));
    return 0;
}
