/* Round-trips through the C interface, linked by the C compiler. */
#include <hufflow/hufflow.h>

#include <stdlib.h>
#include <string.h>

int main(void) {
    static const unsigned char original[] = "a line for a C program to compress";
    const int size = (int)sizeof original;
    unsigned char* packed = NULL;
    unsigned char* restored = NULL;
    const int works = huffman_compress(original, &packed, size) > 0 &&
                      huffman_uncompress(packed, &restored) == size &&
                      memcmp(original, restored, sizeof original) == 0;
    free(packed);
    free(restored);
    return works ? EXIT_SUCCESS : EXIT_FAILURE;
}
