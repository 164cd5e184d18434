/* The C interface, compiled as C. */
#include <hufflow/hufflow.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "manual_examples.inc"

#define CHECK(condition) check((condition), #condition, __LINE__)

static void check(int holds, const char* condition, int line) {
    if (holds) return;
    (void)fprintf(stderr, "line %d: %s fails (last error: %s)\n", line, condition, hufflow_last_error());
    abort();
}

enum { original_size = 600000, capacity = 2 * original_size };

static unsigned char original[original_size];
static unsigned char packed[capacity];
static unsigned char other[capacity];

static void fill_original(void) {
    uint32_t state = 1;
    for (size_t i = 0; i < original_size; ++i) {
        state = state * 1664525U + 1013904223U;
        original[i] = (unsigned char)('a' + (state >> 28U & state >> 24U));
    }
}

static size_t pack(size_t size, const hufflow_params* params) {
    size_t packed_size = 0;
    const size_t bound = hufflow_compress_bound(size, params);
    CHECK(hufflow_compress(original, size, packed, bound, &packed_size, params) == HUFFLOW_OK);
    return packed_size;
}

static hufflow_status unpack(size_t packed_size, size_t room, const hufflow_decompress_params* params) {
    size_t size = 0;
    const hufflow_status status = hufflow_decompress(packed, packed_size, other, room, &size, params);
    CHECK(status == HUFFLOW_OK ? size == room && memcmp(other, original, size) == 0 : size == 0);
    return status;
}

static void one_shot_calls_round_trip(void) {
    hufflow_params params = hufflow_default_params();
    params.level = 9;
    params.block_size = 4096;
    params.threads = 2;
    const size_t sizes[] = {0, 1, 4096, 50000};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; ++i) {
        const size_t packed_size = pack(sizes[i], &params);
        uint64_t told = 0;
        CHECK(hufflow_decompressed_size(packed, packed_size, &told) == HUFFLOW_OK && told == sizes[i]);
        CHECK(unpack(packed_size, sizes[i], NULL) == HUFFLOW_OK);
    }
    CHECK(pack(original_size, NULL) < original_size / 2);
}

static void each_fault_in_the_data_has_its_status(void) {
    const size_t size = pack(1000, NULL);
    hufflow_decompress_params limited = hufflow_default_decompress_params();
    CHECK(unpack(size, 1000, &limited) == HUFFLOW_OK);
    limited.max_output_size = 999;
    CHECK(unpack(size, 1000, &limited) == HUFFLOW_OUTPUT_TOO_SMALL);
    CHECK(unpack(size, 999, NULL) == HUFFLOW_OUTPUT_TOO_SMALL);
    CHECK(unpack(size - 1, 1000, NULL) == HUFFLOW_TRUNCATED);
    packed[size / 2] ^= 1U;
    CHECK(unpack(size, 1000, NULL) == HUFFLOW_CORRUPT);
    CHECK(strstr(hufflow_last_error(), "corrupt data at byte") != NULL);
    packed[0] ^= 1U;
    CHECK(unpack(size, 1000, NULL) == HUFFLOW_NOT_HUFFLOW);
}

static void bad_arguments_are_refused(void) {
    size_t size = 0;
    CHECK(hufflow_compress(original, 1000, packed, 10, &size, NULL) == HUFFLOW_OUTPUT_TOO_SMALL);
    CHECK(hufflow_compress(NULL, 1, packed, capacity, &size, NULL) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_compress(original, 1, NULL, capacity, &size, NULL) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_compress(original, 1, packed, capacity, NULL, NULL) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_compress(NULL, 0, packed, capacity, &size, NULL) == HUFFLOW_OK);
    CHECK(hufflow_decompressed_size(packed, size, NULL) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_compress_bound(SIZE_MAX, NULL) == 0);

    hufflow_encoder* encoder = NULL;
    hufflow_buffers buffers = {NULL, 1, packed, capacity};
    CHECK(hufflow_encoder_create(NULL, NULL) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encoder_create(&encoder, NULL) == HUFFLOW_OK);
    CHECK(hufflow_encode(encoder, &buffers, HUFFLOW_CONTINUE) == HUFFLOW_BAD_PARAMETER);
    buffers.in = original;
    CHECK(hufflow_encode(NULL, &buffers, HUFFLOW_CONTINUE) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encode(encoder, NULL, HUFFLOW_CONTINUE) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encode(encoder, &buffers, (hufflow_action)3) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encode(encoder, &buffers, HUFFLOW_FINISH) == HUFFLOW_OK);
    buffers.in_size = 1;
    CHECK(hufflow_encode(encoder, &buffers, HUFFLOW_CONTINUE) == HUFFLOW_BAD_PARAMETER);
    hufflow_encoder_destroy(encoder);

    hufflow_params params = hufflow_default_params();
    params.block_size = 5000;
    CHECK(hufflow_compress_bound(1, &params) == 0);
    CHECK(hufflow_encoder_create(&encoder, &params) == HUFFLOW_BAD_PARAMETER && encoder == NULL);
    hufflow_encoder_reset(encoder);
    hufflow_encoder_destroy(encoder);
}

/* Runs `size` bytes through the encoder, or else the decoder, into `other`, with buffers of `step` bytes. */
static size_t run_in_steps(hufflow_encoder* encoder, hufflow_decoder* decoder, const void* in, size_t size,
                           size_t step) {
    hufflow_buffers buffers = {in, 0, other, 0};
    do {
        buffers.in_size = size < step ? size : step;
        size -= buffers.in_size;
        const hufflow_action action = size == 0 ? HUFFLOW_FINISH : HUFFLOW_CONTINUE;
        hufflow_status status = HUFFLOW_MORE_OUTPUT;
        while (status == HUFFLOW_MORE_OUTPUT) {
            buffers.out_size = step;
            status = encoder != NULL ? hufflow_encode(encoder, &buffers, action)
                                     : hufflow_decode(decoder, &buffers, action);
        }
        CHECK(status == HUFFLOW_OK && buffers.in_size == 0);
    } while (size != 0);
    return (size_t)((unsigned char*)buffers.out - other);
}

static void streams_match_the_one_shot_calls(unsigned threads) {
    hufflow_params params = hufflow_default_params();
    hufflow_decompress_params decompress_params = hufflow_default_decompress_params();
    params.block_size = 4096;
    params.threads = decompress_params.threads = threads;
    hufflow_encoder* encoder = NULL;
    hufflow_decoder* decoder = NULL;
    CHECK(hufflow_encoder_create(&encoder, &params) == HUFFLOW_OK);
    CHECK(hufflow_decoder_create(&decoder, &decompress_params) == HUFFLOW_OK);

    const size_t size = 30000;
    const size_t packed_size = pack(size, &params);
    for (size_t step = 1; step < 2 * size; step *= 6) {
        CHECK(run_in_steps(encoder, NULL, original, size, step) == packed_size);
        CHECK(memcmp(other, packed, packed_size) == 0);
        CHECK(run_in_steps(NULL, decoder, packed, packed_size, step) == size);
        CHECK(memcmp(other, original, size) == 0);
        hufflow_encoder_reset(encoder);
        hufflow_decoder_reset(decoder);
    }

    /* A flush gets a message across, and a frame that stops there is truncated. */
    hufflow_buffers sent = {original, 100, packed, capacity};
    CHECK(hufflow_encode(encoder, &sent, HUFFLOW_FLUSH) == HUFFLOW_OK);
    hufflow_buffers received = {packed, capacity - sent.out_size, other, 100};
    memset(other, 0, 100);
    CHECK(hufflow_decode(decoder, &received, HUFFLOW_FLUSH) == HUFFLOW_OK);
    CHECK(received.out_size == 0 && memcmp(other, original, 100) == 0);
    CHECK(hufflow_decode(decoder, &received, HUFFLOW_FINISH) == HUFFLOW_TRUNCATED);
    CHECK(hufflow_decode(decoder, &received, HUFFLOW_FINISH) == HUFFLOW_TRUNCATED);

    hufflow_encoder_destroy(encoder);
    hufflow_decoder_destroy(decoder);
}

static void an_encoder_compresses_in_one_shot_with_its_options(void) {
    hufflow_encoder* encoder = NULL;
    CHECK(hufflow_encoder_create(&encoder, NULL) == HUFFLOW_OK);
    CHECK(hufflow_encoder_set(encoder, HUFFLOW_HUFFMAN_ONLY, 2) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encoder_set(encoder, 99, 0) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encoder_set(encoder, HUFFLOW_HUFFMAN_ONLY, 1) == HUFFLOW_OK);
    hufflow_buffers buffers = {original, original_size, other, capacity};
    CHECK(hufflow_encode(encoder, &buffers, HUFFLOW_FINISH) == HUFFLOW_OK);

    size_t size = 0;
    CHECK(hufflow_encoder_compress(NULL, original, 1, packed, capacity, &size) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_encoder_compress(encoder, original, original_size, packed, 9, &size) ==
          HUFFLOW_OUTPUT_TOO_SMALL);
    CHECK(hufflow_encoder_compress(encoder, original, original_size, packed, capacity, &size) == HUFFLOW_OK);
    CHECK(size == capacity - buffers.out_size && memcmp(packed, other, size) == 0);
    CHECK(unpack(size, original_size, NULL) == HUFFLOW_OK);

    enum { half = 50000 };
    memcpy(other, original, half);
    memcpy(other + half, original, half);
    size_t with_matches = 0;
    CHECK(hufflow_compress(other, half + half, packed, capacity, &with_matches, NULL) == HUFFLOW_OK);
    CHECK(hufflow_encoder_compress(encoder, other, half + half, packed, capacity, &size) == HUFFLOW_OK);
    CHECK(size > with_matches);

    buffers = (hufflow_buffers){original, original_size, other, capacity};
    CHECK(hufflow_encode(encoder, &buffers, HUFFLOW_FINISH) == HUFFLOW_OK);
    hufflow_encoder_destroy(encoder);
}

static void messages_use_a_trained_dictionary(void) {
    enum { count = 20, size = 200 };
    size_t sizes[count];
    for (size_t i = 0; i < count; ++i) {
        sizes[i] = size;
        memcpy(other + i * size, original, size);
    }
    hufflow_dictionary* trained = NULL;
    CHECK(hufflow_dictionary_train(&trained, other, sizes, 7, 0) == HUFFLOW_BAD_PARAMETER && trained == NULL);
    CHECK(hufflow_dictionary_train(&trained, NULL, sizes, count, 0) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_dictionary_train(&trained, other, sizes, count, 0) == HUFFLOW_OK);
    const void* stored = NULL;
    size_t stored_size = 0;
    hufflow_dictionary* loaded = NULL;
    CHECK(hufflow_dictionary_bytes(trained, &stored, &stored_size) == HUFFLOW_OK);
    CHECK(hufflow_dictionary_create(&loaded, stored, stored_size - 1) == HUFFLOW_CORRUPT && loaded == NULL);
    CHECK(hufflow_dictionary_create(&loaded, stored, stored_size) == HUFFLOW_OK);
    CHECK(hufflow_dictionary_id(loaded) == hufflow_dictionary_id(trained));

    size_t length = 0;
    size_t result = 0;
    CHECK(hufflow_compress_message(original, size, packed, capacity, &length, trained, NULL) == HUFFLOW_OK &&
          length < 20);
    CHECK(hufflow_decompressed_message_size(packed, length, &result) == HUFFLOW_OK && result == size);
    CHECK(hufflow_decompress_message(packed, length, other, size, &result, NULL) == HUFFLOW_WRONG_DICTIONARY);
    memset(other, 0, size);
    CHECK(hufflow_decompress_message(packed, length, other, size, &result, loaded) == HUFFLOW_OK);
    CHECK(memcmp(other, original, size) == 0);

    hufflow_encoder* encoder = NULL;
    hufflow_decoder* decoder = NULL;
    CHECK(hufflow_encoder_create(&encoder, NULL) == HUFFLOW_OK &&
          hufflow_decoder_create(&decoder, NULL) == HUFFLOW_OK);
    CHECK(hufflow_encoder_set_dictionary(encoder, trained) == HUFFLOW_OK);
    CHECK(hufflow_decoder_set_dictionary(decoder, loaded) == HUFFLOW_OK);
    hufflow_dictionary_destroy(trained);
    hufflow_dictionary_destroy(loaded);
    CHECK(hufflow_encoder_compress_message(encoder, original, size, other, capacity, &result) == HUFFLOW_OK);
    CHECK(result == length && memcmp(other, packed, length) == 0);
    CHECK(hufflow_decoder_decompress_message(decoder, packed, length, other, size, &result) == HUFFLOW_OK);
    CHECK(result == size && memcmp(other, original, size) == 0);

    CHECK(hufflow_encoder_compress(encoder, original, size, packed, capacity, &length) == HUFFLOW_OK);
    CHECK(unpack(length, size, NULL) == HUFFLOW_WRONG_DICTIONARY);
    CHECK(hufflow_decoder_decompress(decoder, packed, length, other, size, &result) == HUFFLOW_OK);
    CHECK(result == size && memcmp(other, original, size) == 0);
    CHECK(hufflow_decoder_set(decoder, 99, 0) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_decoder_set(decoder, HUFFLOW_MAX_OUTPUT_SIZE, size - 1) == HUFFLOW_OK);
    CHECK(hufflow_decoder_decompress(decoder, packed, length, other, size, &result) ==
          HUFFLOW_OUTPUT_TOO_SMALL);
    hufflow_encoder_destroy(encoder);
    hufflow_decoder_destroy(decoder);
}

struct salvage {
    int read_result;
    size_t written;
    uint64_t lost_at;
};

static int read_packed(void* context, uint64_t offset, void* out, size_t size) {
    memcpy(out, packed + offset, size);
    return ((struct salvage*)context)->read_result;
}

static int write_other(void* context, const void* bytes, size_t size) {
    struct salvage* state = context;
    memcpy(other + state->written, bytes, size);
    state->written += size;
    return 0;
}

static int note_loss(void* context, uint64_t offset, uint64_t size, int is_exact) {
    ((struct salvage*)context)->lost_at = offset;
    return size != 0 && is_exact ? 0 : 1;
}

static void a_reader_seeks(int is_in_memory) {
    const size_t size = pack(original_size, NULL);
    struct salvage state = {0, 0, 0};
    hufflow_reader* reader = NULL;
    CHECK(hufflow_reader_create(&reader, NULL, NULL, size) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_reader_create_in_memory(&reader, packed, size - 1) == HUFFLOW_TRUNCATED && reader == NULL);
    CHECK((is_in_memory ? hufflow_reader_create_in_memory(&reader, packed, size)
                        : hufflow_reader_create(&reader, read_packed, &state, size)) == HUFFLOW_OK);
    hufflow_summary contents;
    CHECK(hufflow_reader_set_dictionary(reader, NULL) == HUFFLOW_OK &&
          hufflow_reader_contents(reader, &contents) == HUFFLOW_OK);
    CHECK(contents.original_size == original_size && contents.compressed_size == size &&
          contents.blocks == 3);
    size_t count = 0;
    CHECK(hufflow_reader_read(reader, original_size - 10, other, 100, &count) == HUFFLOW_OK);
    CHECK(count == 10 && memcmp(other, original + original_size - 10, count) == 0);
    state.read_result = 5;
    CHECK(hufflow_reader_read(reader, 0, other, 100, &count) == (is_in_memory ? HUFFLOW_OK : HUFFLOW_IO));
    hufflow_reader_destroy(reader);
}

static void recovery_restores_the_other_blocks(void) {
    const size_t block = hufflow_default_params().block_size;
    const size_t size = pack(original_size, NULL);
    packed[size / 2] ^= 1U;
    struct salvage state = {0, 0, 0};
    hufflow_recovery_summary totals;
    CHECK(hufflow_recover(read_packed, NULL, NULL, &state, size, NULL, &totals) == HUFFLOW_BAD_PARAMETER);
    CHECK(hufflow_recover(read_packed, write_other, note_loss, &state, size, NULL, &totals) == HUFFLOW_OK);
    CHECK(totals.found_damage && totals.lost_ranges == 1 && totals.lost_size == block &&
          state.lost_at == block);
    CHECK(state.written == original_size &&
          memcmp(other + 2 * block, original + 2 * block, original_size - 2 * block) == 0);
    state.read_result = -1;
    CHECK(hufflow_recover(read_packed, write_other, NULL, &state, size, NULL, &totals) == HUFFLOW_IO);
}

static void the_classic_pair_round_trips(int size) {
    unsigned char* compressed = NULL;
    unsigned char* restored = NULL;
    const int compressed_size = huffman_compress(original, &compressed, size);
    CHECK(compressed_size == (int)pack((size_t)size, NULL));
    CHECK(memcmp(compressed, packed, (size_t)compressed_size) == 0);
    CHECK(huffman_uncompress(compressed, &restored) == size);
    CHECK(restored != NULL && memcmp(restored, original, (size_t)size) == 0);
    free(compressed);
    free(restored);
}

static void the_classic_pair_fails_with_minus_one(void) {
    unsigned char* result = other;
    CHECK(huffman_compress(original, &result, -1) == -1 && result == NULL);
    CHECK(huffman_compress(NULL, &result, 1) == -1);
    CHECK(huffman_compress(original, NULL, 1) == -1);
    result = other;
    CHECK(huffman_uncompress(original, &result) == -1 && result == NULL);
    CHECK(huffman_uncompress(NULL, &result) == -1);
    packed[pack(original_size, NULL) * 3 / 4] ^= 1U;
    CHECK(huffman_uncompress(packed, &result) == -1 && result == NULL);
}

static void the_example_in_the_manual_works(void) {
    FILE* from = tmpfile();
    FILE* to = tmpfile();
    CHECK(from != NULL && to != NULL && fwrite(original, 1, original_size, from) == original_size);
    rewind(from);
    CHECK(compress_file(from, to) == 0);
    rewind(to);
    CHECK(unpack(fread(packed, 1, capacity, to), original_size, NULL) == HUFFLOW_OK);

    rewind(to);
    CHECK(feof(from) && compress_file(from, to) == 0 && ftell(to) == (long)pack(0, NULL));
    CHECK(fclose(from) == 0 && fclose(to) == 0);
}

int main(void) {
    CHECK(strcmp(hufflow_version(), EXPECTED_VERSION) == 0);
    fill_original();
    one_shot_calls_round_trip();
    each_fault_in_the_data_has_its_status();
    bad_arguments_are_refused();
    streams_match_the_one_shot_calls(1);
    streams_match_the_one_shot_calls(3);
    an_encoder_compresses_in_one_shot_with_its_options();
    messages_use_a_trained_dictionary();
    a_reader_seeks(0);
    a_reader_seeks(1);
    recovery_restores_the_other_blocks();
    the_classic_pair_round_trips(0);
    the_classic_pair_round_trips(1);
    the_classic_pair_round_trips(original_size);
    the_classic_pair_fails_with_minus_one();
    the_example_in_the_manual_works();
    return EXIT_SUCCESS;
}
