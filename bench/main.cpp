#include "run.hpp"

#include <unistd.h>

#include <iostream>

int main(int argc, char** argv) {
    return hufflow::bench::run({argv + 1, argv + argc}, {std::cout, std::cerr, isatty(STDERR_FILENO) != 0});
}
