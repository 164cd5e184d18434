// The encoder and the decoder, on which the package builds its files and incremental objects.
#include "python/core/arguments.hpp"
#include "python/core/buffers.hpp"
#include "python/core/gil.hpp"
#include "python/core/module.hpp"

#include <algorithm>
#include <new>
#include <utility>

namespace hufflow::python {
namespace {

/// Hands its output to a function, a record at a time.
class pushing_encoder {
public:
    explicit pushing_encoder(const bindings::settings& settings) : codec_(settings.make_encoder()) {}

    std::size_t write(nb::handle data, nb::handle sink) {
        const input source(data);
        auto rest = source.bytes();
        step([&] {
            while (!rest.empty()) {
                {
                    // A few bytes may complete a block, but that is too seldom to matter.
                    const without_gil unlocked(rest.size());
                    rest = rest.subspan(codec_.write(rest));
                }
                drain(sink, source.bytes().size());
            }
        });
        return source.bytes().size();
    }

    void flush(nb::handle sink, bool end_frame) {
        step([&] {
            {
                const without_gil unlocked;
                end_frame ? codec_.finish() : codec_.flush();
            }
            drain(sink, SIZE_MAX);
            if (end_frame) codec_.reset();
        });
    }

private:
    /// Bytes may be lost in a step that fails, and then the frame must never get its end.
    template <class Work>
    void step(Work work) {
        const exclusive_use guard(is_busy_);
        if (has_failed_) throw error(errc::io, "an earlier call failed, so the frame cannot be finished");
        has_failed_ = true;
        work();
        has_failed_ = false;
    }

    void drain(nb::handle sink, std::size_t work_size) {
        for (;;) {
            std::span<const std::byte> ready;
            {
                const without_gil unlocked(work_size);
                ready = codec_.output();
            }
            if (ready.empty()) return;
            sink(nb::bytes(ready.data(), ready.size()));
            codec_.consume(ready.size());
            if (PyErr_CheckSignals() != 0) throw nb::python_error();
        }
    }

    encoder codec_;
    bool is_busy_ = false;
    bool has_failed_ = false;
};

class pulled_decoder {
public:
    explicit pulled_decoder(const restore_settings& settings) : codec_(settings.make_decoder()) {}

    std::size_t write(nb::handle data) {
        const exclusive_use guard(is_busy_);
        const input source(data);
        const without_gil unlocked;
        return codec_.write(source.bytes());
    }

    nb::bytes read(std::size_t limit, bool wait) {
        const exclusive_use guard(is_busy_);
        std::span<const std::byte> ready;
        {
            const without_gil unlocked;
            if (wait) codec_.flush();
            ready = codec_.output();
        }
        nb::bytes result(ready.data(), std::min(ready.size(), limit));
        codec_.consume(result.size());
        return result;
    }

    void finish() {
        const exclusive_use guard(is_busy_);
        codec_.finish();
    }

private:
    decoder codec_;
    bool is_busy_ = false;
};

void make_encoder(pushing_encoder* place, const bindings::settings& settings) {
    new (place) pushing_encoder(settings);
}

void make_decoder(const restore_settings& settings, pulled_decoder* place) {
    new (place) pulled_decoder(settings);
}

}  // namespace

void define_streams(nb::module_& scope) {
    nb::class_<pushing_encoder> encoders(scope, "Encoder");
    define_compressing(encoders, "__init__", make_encoder);
    encoders.def("write", &pushing_encoder::write, "data"_a, "sink"_a);
    encoders.def("flush", &pushing_encoder::flush, "sink"_a, "end_frame"_a);

    nb::class_<pulled_decoder> decoders(scope, "Decoder");
    define_restoring(decoders, "__init__", make_decoder);
    decoders.def("write", &pulled_decoder::write, "data"_a);
    decoders.def("read", &pulled_decoder::read, "limit"_a, "wait"_a);
    decoders.def("finish", &pulled_decoder::finish);
}

}  // namespace hufflow::python
