/* The C interface (C99). No call throws or aborts: each failure is a status. */
#pragma once

#include <hufflow/export.h>

/* NOLINTBEGIN(modernize-*): this header is C. */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Failures are negative. */
typedef enum hufflow_status {
    HUFFLOW_OK = 0,
    HUFFLOW_MORE_OUTPUT = 1,       /* A stream filled its output buffer: make room and repeat the call. */
    HUFFLOW_NOT_HUFFLOW = -1,      /* The data is in some other format. */
    HUFFLOW_UNSUPPORTED = -2,      /* The data needs a later release, or the CPU lacks a forced kernel. */
    HUFFLOW_TRUNCATED = -3,        /* The data ends early. */
    HUFFLOW_CORRUPT = -4,          /* The data is damaged. */
    HUFFLOW_OUTPUT_TOO_SMALL = -5, /* The result exceeds the caller's buffer or limit. */
    HUFFLOW_BAD_PARAMETER = -6,    /* An argument is null or out of range, or a call is out of order. */
    HUFFLOW_NO_RESOURCES = -7,     /* The system refused memory or a thread. */
    HUFFLOW_IO = -8,               /* A function of the caller's failed. */
    HUFFLOW_WRONG_DICTIONARY = -9  /* The data needs a dictionary, and got none or another. */
} hufflow_status;

/* The library's release, such as "1.2.0". */
HUFFLOW_API const char* hufflow_version(void);

/* One line on this thread's latest failure, with its byte offset, if any. The next failure replaces it. */
HUFFLOW_API const char* hufflow_last_error(void);

/* Parameters. Start from the defaults and change what you need. A null pointer means the defaults. */

typedef struct hufflow_params {
    int level;             /* 1 fastest ... 9 smallest. */
    size_t block_size;     /* A power of two from 4 KiB to 4 MiB. */
    unsigned element_size; /* 0: detect; or 1, 2, 3, 4, 8. */
    unsigned threads;      /* 0: every core that the process may use. */
} hufflow_params;

typedef struct hufflow_decompress_params {
    unsigned threads;         /* 0: every core that the process may use. */
    uint64_t max_output_size; /* More original bytes than this is HUFFLOW_OUTPUT_TOO_SMALL. */
} hufflow_decompress_params;

HUFFLOW_API hufflow_params hufflow_default_params(void);
HUFFLOW_API hufflow_decompress_params hufflow_default_decompress_params(void);

/* One-shot calls. The buffers must not overlap. `*out_size` and `*size` are set only on success. */

/* An output size that is enough for any input of `in_size` bytes; 0 if an argument is out of range. */
HUFFLOW_API size_t hufflow_compress_bound(size_t in_size, const hufflow_params* params);

HUFFLOW_API hufflow_status hufflow_compress(const void* in, size_t in_size, void* out, size_t out_capacity,
                                            size_t* out_size, const hufflow_params* params);

HUFFLOW_API hufflow_status hufflow_decompress(const void* in, size_t in_size, void* out, size_t out_capacity,
                                              size_t* out_size, const hufflow_decompress_params* params);

/* The size that hufflow_decompress would give, found without decoding. */
HUFFLOW_API hufflow_status hufflow_decompressed_size(const void* in, size_t in_size, uint64_t* size);

/* Frees the scratch memory that one-shot calls keep for later ones. The program's exit does so too. */
HUFFLOW_API void hufflow_release_scratch(void);

/* Dictionaries. One never changes, so threads may share it. Whatever is given one keeps it alive for itself,
 * so the handle may be destroyed at any time. Where a call takes a dictionary, null means none. */

typedef struct hufflow_dictionary hufflow_dictionary;

/* Copies the bytes of a trained dictionary, which are HUFFLOW_CORRUPT if damaged. Any others serve as plain
 * content. `*dictionary` is null on failure. */
HUFFLOW_API hufflow_status hufflow_dictionary_create(hufflow_dictionary** dictionary, const void* bytes,
                                                     size_t size);
/* The samples lie end to end, and at least 8 are not empty. `max_size` is from 1 KiB to 4 MiB, or 0 for 64
 * KiB. */
HUFFLOW_API hufflow_status hufflow_dictionary_train(hufflow_dictionary** dictionary, const void* samples,
                                                    const size_t* sample_sizes, size_t sample_count,
                                                    size_t max_size);
/* What to store. The bytes last as long as the handle. */
HUFFLOW_API hufflow_status hufflow_dictionary_bytes(const hufflow_dictionary* dictionary, const void** bytes,
                                                    size_t* size);
/* A hash of those bytes. */
HUFFLOW_API uint32_t hufflow_dictionary_id(const hufflow_dictionary* dictionary);
HUFFLOW_API void hufflow_dictionary_destroy(hufflow_dictionary* dictionary);

/* Bare messages: checked, but with no magic number and no index. One holds at most one block. */

#define HUFFLOW_MAX_MESSAGE_OVERHEAD 7

HUFFLOW_API hufflow_status hufflow_compress_message(const void* in, size_t in_size, void* out,
                                                    size_t out_capacity, size_t* out_size,
                                                    const hufflow_dictionary* dictionary,
                                                    const hufflow_params* params);
/* `in` is exactly one message. */
HUFFLOW_API hufflow_status hufflow_decompress_message(const void* in, size_t in_size, void* out,
                                                      size_t out_capacity, size_t* out_size,
                                                      const hufflow_dictionary* dictionary);
HUFFLOW_API hufflow_status hufflow_decompressed_message_size(const void* in, size_t in_size, size_t* size);

/* Streams. A call takes all the input and does its action, unless it returns HUFFLOW_MORE_OUTPUT or fails.
 * After HUFFLOW_FINISH, or a fault in the data, a stream needs a reset; until then, another
 * HUFFLOW_FINISH adds nothing. */

/* A call moves each pointer past the bytes that it used, and lowers its size to match, also when it fails. */
typedef struct hufflow_buffers {
    const void* in;
    size_t in_size;
    void* out;
    size_t out_size;
} hufflow_buffers;

typedef enum hufflow_action {
    HUFFLOW_CONTINUE = 0, /* More input follows. */
    HUFFLOW_FLUSH = 1,    /* Give out all that the input so far allows. */
    HUFFLOW_FINISH = 2    /* The input ends. An encoder ends its frame; a decoder checks that one ended. */
} hufflow_action;

/* The settings beyond hufflow_params. Each is 0 until set. Later releases add to this list. */
typedef enum hufflow_encoder_option {
    HUFFLOW_HUFFMAN_ONLY = 1, /* 1: only bytes and byte planes, so that release 1.0 reads the result. */
    HUFFLOW_RECORD_SIZE = 2,  /* The bytes in a record, such as a pixel or a struct. 0: detect. */
    HUFFLOW_ROW_SIZE = 3,     /* The bytes in a row of a raster, padding included. 0: detect. */
    HUFFLOW_COMPAT = 4,       /* The oldest release that must read the result: 100 for 1.0, 101 for 1.1. */
    HUFFLOW_NO_LINES = 5,     /* 1: text is never cut into columns. */
    HUFFLOW_RSYNCABLE = 6     /* 1: a change to the content changes only the output nearby. */
} hufflow_encoder_option;

typedef struct hufflow_encoder hufflow_encoder;

/* `*encoder` is null on failure. Resetting or destroying null does nothing. */
HUFFLOW_API hufflow_status hufflow_encoder_create(hufflow_encoder** encoder, const hufflow_params* params);
/* `option` is a hufflow_encoder_option. It holds for the blocks that end from now on, and across resets. */
HUFFLOW_API hufflow_status hufflow_encoder_set(hufflow_encoder* encoder, int option, uint64_t value);
/* Resets the encoder. All its frames and messages then use the dictionary. */
HUFFLOW_API hufflow_status hufflow_encoder_set_dictionary(hufflow_encoder* encoder,
                                                          const hufflow_dictionary* dictionary);
HUFFLOW_API hufflow_status hufflow_encode(hufflow_encoder* encoder, hufflow_buffers* buffers,
                                          hufflow_action action);
/* Works as hufflow_compress, with the encoder's parameters and options. It resets the encoder first, and
 * again on success. */
HUFFLOW_API hufflow_status hufflow_encoder_compress(hufflow_encoder* encoder, const void* in, size_t in_size,
                                                    void* out, size_t out_capacity, size_t* out_size);
/* The same for a message. Once the encoder's scratch memory has grown to fit, it allocates nothing. */
HUFFLOW_API hufflow_status hufflow_encoder_compress_message(hufflow_encoder* encoder, const void* in,
                                                            size_t in_size, void* out, size_t out_capacity,
                                                            size_t* out_size);
HUFFLOW_API void hufflow_encoder_reset(hufflow_encoder* encoder);
HUFFLOW_API void hufflow_encoder_destroy(hufflow_encoder* encoder);

/* Later releases add to this list. */
typedef enum hufflow_decoder_option {
    HUFFLOW_MAX_OUTPUT_SIZE = 1 /* As in hufflow_decompress_params. */
} hufflow_decoder_option;

/* Each of its calls is the counterpart of the encoder's. */
typedef struct hufflow_decoder hufflow_decoder;

HUFFLOW_API hufflow_status hufflow_decoder_create(hufflow_decoder** decoder,
                                                  const hufflow_decompress_params* params);
HUFFLOW_API hufflow_status hufflow_decoder_set(hufflow_decoder* decoder, int option, uint64_t value);
HUFFLOW_API hufflow_status hufflow_decoder_set_dictionary(hufflow_decoder* decoder,
                                                          const hufflow_dictionary* dictionary);
HUFFLOW_API hufflow_status hufflow_decode(hufflow_decoder* decoder, hufflow_buffers* buffers,
                                          hufflow_action action);
HUFFLOW_API hufflow_status hufflow_decoder_decompress(hufflow_decoder* decoder, const void* in,
                                                      size_t in_size, void* out, size_t out_capacity,
                                                      size_t* out_size);
HUFFLOW_API hufflow_status hufflow_decoder_decompress_message(hufflow_decoder* decoder, const void* in,
                                                              size_t in_size, void* out, size_t out_capacity,
                                                              size_t* out_size);
HUFFLOW_API void hufflow_decoder_reset(hufflow_decoder* decoder);
HUFFLOW_API void hufflow_decoder_destroy(hufflow_decoder* decoder);

/* Random access to the original bytes. The caller's functions return 0, or else the call ends with
 * HUFFLOW_IO. */

/* Fills all of `out` with the compressed bytes at `offset`. */
typedef int (*hufflow_read_at)(void* context, uint64_t offset, void* out, size_t size);

/* What the frames' headers and end records say. */
typedef struct hufflow_summary {
    uint64_t compressed_size;
    uint64_t original_size;
    uint64_t frames;
    uint64_t blocks;
} hufflow_summary;

/* It serves one thread at a time. */
typedef struct hufflow_reader hufflow_reader;

/* Reads the end record of each frame, and decodes nothing. `*reader` is null on failure. */
HUFFLOW_API hufflow_status hufflow_reader_create(hufflow_reader** reader, hufflow_read_at read_at,
                                                 void* context, uint64_t compressed_size);
/* `in` must outlive the reader. */
HUFFLOW_API hufflow_status hufflow_reader_create_in_memory(hufflow_reader** reader, const void* in,
                                                           size_t in_size);
HUFFLOW_API hufflow_status hufflow_reader_set_dictionary(hufflow_reader* reader,
                                                         const hufflow_dictionary* dictionary);
HUFFLOW_API hufflow_status hufflow_reader_contents(const hufflow_reader* reader, hufflow_summary* contents);
/* `*out_size` is less than `out_capacity` only at the end of the original. */
HUFFLOW_API hufflow_status hufflow_reader_read(hufflow_reader* reader, uint64_t offset, void* out,
                                               size_t out_capacity, size_t* out_size);
HUFFLOW_API void hufflow_reader_destroy(hufflow_reader* reader);

/* Recovery of damaged data. */

typedef int (*hufflow_write)(void* context, const void* bytes, size_t size);

/* `size` zeros will stand at `offset` of the output. Unless `is_exact`, the true size is unknown. */
typedef int (*hufflow_on_loss)(void* context, uint64_t offset, uint64_t size, int is_exact);

typedef struct hufflow_recovery_summary {
    uint64_t restored_size;
    uint64_t lost_size;   /* The zeros written. */
    uint64_t lost_ranges; /* 0 if the output is the whole original. */
    int found_damage;     /* Damage to a header or an index may lose nothing. */
} hufflow_recovery_summary;

/* Passes the original to `write`, in order: all that passes its check, and zeros for the rest. Damage is no
 * failure. `on_loss` may be null. All three functions get `context`. */
HUFFLOW_API hufflow_status hufflow_recover(hufflow_read_at read_at, hufflow_write write,
                                           hufflow_on_loss on_loss, void* context, uint64_t compressed_size,
                                           const hufflow_dictionary* dictionary,
                                           hufflow_recovery_summary* totals);

/* The classic pair. Each returns the result's size and hands back memory from malloc, for the caller to free.
 * On failure it returns -1 and hands back null. The compressed data is one ordinary frame. */

HUFFLOW_API int huffman_compress(const unsigned char* original, unsigned char** compressed, int size);

/* For trusted buffers only: with no input size, it reads past the end of a cut or damaged frame. */
HUFFLOW_API int huffman_uncompress(const unsigned char* compressed, unsigned char** original);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*) */
