// Built against an earlier release. Restores the standard input, or prints why it cannot and exits with 1.
#include <hufflow/hufflow.hpp>

#include <iostream>
#include <iterator>
#include <string>

int main() {
    try {
        const std::string input(std::istreambuf_iterator<char>(std::cin), {});
        const std::vector<std::byte> original = hufflow::decompress(std::as_bytes(std::span(input)));
        std::cout.write(reinterpret_cast<const char*>(original.data()),
                        static_cast<std::streamsize>(original.size()));
        return 0;
    } catch (const hufflow::error& failure) {
        std::cout << (failure.reason() == hufflow::errc::unsupported ? "unsupported" : failure.what());
    } catch (const std::exception& failure) {
        std::cout << failure.what();
    }
    return 1;
}
