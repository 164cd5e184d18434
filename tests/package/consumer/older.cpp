// A C++17 program that uses the C interface, and stays a C++17 program.
#include <hufflow/hufflow.h>

int main() {
    return __cplusplus == 201703L && hufflow_compress_bound(100, nullptr) > 100 ? 0 : 1;
}
