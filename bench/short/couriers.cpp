#include "short/couriers.hpp"

#include <hufflow/hufflow.hpp>

#include <zdict.h>
#include <zlib.h>
#include <zstd.h>

#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

namespace hufflow::bench {
namespace {

class hufflow_stream final : public courier {
public:
    explicit hufflow_stream(int level) : encoder_({.level = level}) {}

    void restart() override {
        encoder_.reset();
        decoder_.reset();
    }

    std::size_t pack(message_view message, std::span<std::byte> out) override {
        std::size_t size = 0;
        while (!(message = message.subspan(encoder_.write(message))).empty())
            size += drain(encoder_, out.subspan(size));
        encoder_.flush();
        return size + drain(encoder_, out.subspan(size));
    }

    std::size_t unpack(message_view packed, std::span<std::byte> out) override {
        std::size_t size = 0;
        for (; !packed.empty(); size += drain(decoder_, out.subspan(size)))
            packed = packed.subspan(decoder_.write(packed));
        return size;
    }

private:
    template <class Codec>
    static std::size_t drain(Codec& codec, std::span<std::byte> out) {
        std::size_t size = 0;
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            if (ready.size() > out.size() - size) throw std::runtime_error("hufflow overran its buffer");
            std::memcpy(&out[size], ready.data(), ready.size());
            size += ready.size();
            codec.consume(ready.size());
        }
        return size;
    }

    encoder encoder_;
    decoder decoder_;
};

/// Level 6, in the zlib format.
class zlib_stream final : public courier {
public:
    zlib_stream() {
        check(deflateInit(&deflater_, Z_DEFAULT_COMPRESSION));
        check(inflateInit(&inflater_));
    }
    ~zlib_stream() override {
        deflateEnd(&deflater_);
        inflateEnd(&inflater_);
    }

    void restart() override {
        check(deflateReset(&deflater_));
        check(inflateReset(&inflater_));
    }

    std::size_t pack(message_view message, std::span<std::byte> out) override {
        return run(deflate, deflater_, message, out);
    }
    std::size_t unpack(message_view packed, std::span<std::byte> out) override {
        return run(inflate, inflater_, packed, out);
    }

private:
    static void check(int status) {
        if (status != Z_OK) throw std::runtime_error("zlib returned " + std::to_string(status));
    }

    static std::size_t run(int (*step)(z_stream*, int), z_stream& stream, message_view in,
                           std::span<std::byte> out) {
        stream.next_in = reinterpret_cast<const Bytef*>(in.data());
        stream.avail_in = static_cast<uInt>(in.size());
        stream.next_out = reinterpret_cast<Bytef*>(out.data());
        stream.avail_out = static_cast<uInt>(out.size());
        check(step(&stream, Z_SYNC_FLUSH));
        return out.size() - stream.avail_out;
    }

    z_stream deflater_{};
    z_stream inflater_{};
};

class hufflow_messages final : public courier {
public:
    hufflow_messages(int level, const dictionary& shared) : encoder_({.level = level}) {
        encoder_.set_dictionary(shared);
        decoder_.set_dictionary(shared);
    }

    std::size_t pack(message_view message, std::span<std::byte> out) override {
        return encoder_.compress_message(message, out);
    }
    std::size_t unpack(message_view packed, std::span<std::byte> out) override {
        return decoder_.decompress_message(packed, out);
    }

private:
    encoder encoder_;
    decoder decoder_;
};

/// Level 3 with a checksum, from kept contexts and prepared dictionaries. It is spared the dictionary's id.
class zstd_messages final : public courier {
public:
    zstd_messages(std::span<const message_view> samples, std::size_t dictionary_size) {
        std::vector<std::size_t> sizes;
        for (const message_view sample : samples) sizes.push_back(sample.size());
        std::vector<std::byte> trained(dictionary_size);
        trained.resize(checked(ZDICT_trainFromBuffer(trained.data(), trained.size(), samples.front().data(),
                                                     sizes.data(), static_cast<unsigned>(sizes.size()))));
        for_packing_.reset(ZSTD_createCDict(trained.data(), trained.size(), ZSTD_CLEVEL_DEFAULT));
        for_unpacking_.reset(ZSTD_createDDict(trained.data(), trained.size()));
        if (!packer_ || !unpacker_ || !for_packing_ || !for_unpacking_) throw std::bad_alloc();
        checked(ZSTD_CCtx_setParameter(packer_.get(), ZSTD_c_checksumFlag, 1));
        checked(ZSTD_CCtx_setParameter(packer_.get(), ZSTD_c_dictIDFlag, 0));
        checked(ZSTD_CCtx_refCDict(packer_.get(), for_packing_.get()));
    }

    std::size_t pack(message_view message, std::span<std::byte> out) override {
        return checked(ZSTD_compress2(packer_.get(), out.data(), out.size(), message.data(), message.size()));
    }

    std::size_t unpack(message_view packed, std::span<std::byte> out) override {
        return checked(ZSTD_decompress_usingDDict(unpacker_.get(), out.data(), out.size(), packed.data(),
                                                  packed.size(), for_unpacking_.get()));
    }

private:
    template <class Object>
    using owned = std::unique_ptr<Object, std::size_t (*)(Object*)>;

    static std::size_t checked(std::size_t result) {
        if (ZSTD_isError(result) != 0)
            throw std::runtime_error(std::string("zstd: ") + ZSTD_getErrorName(result));
        return result;
    }

    owned<ZSTD_CDict> for_packing_{nullptr, ZSTD_freeCDict};
    owned<ZSTD_DDict> for_unpacking_{nullptr, ZSTD_freeDDict};
    owned<ZSTD_CCtx> packer_{ZSTD_createCCtx(), ZSTD_freeCCtx};
    owned<ZSTD_DCtx> unpacker_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

}  // namespace

std::unique_ptr<courier> flushing_hufflow(int level) {
    return std::make_unique<hufflow_stream>(level);
}

std::unique_ptr<courier> flushing_zlib() {
    return std::make_unique<zlib_stream>();
}

std::unique_ptr<courier> trained_hufflow(int level, std::span<const message_view> samples,
                                         std::size_t dictionary_size) {
    return std::make_unique<hufflow_messages>(level, train_dictionary(samples, dictionary_size));
}

std::unique_ptr<courier> trained_zstd(std::span<const message_view> samples, std::size_t dictionary_size) {
    return std::make_unique<zstd_messages>(samples, dictionary_size);
}

}  // namespace hufflow::bench
