// Builds a chain from Boost's adapters around one filter, as a seed dictates, and drives data through it.
#pragma once

#include <boost/iostreams/combine.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/copy.hpp>
#include <boost/iostreams/device/null.hpp>
#include <boost/iostreams/filter/counter.hpp>
#include <boost/iostreams/filtering_streambuf.hpp>
#include <boost/iostreams/invert.hpp>
#include <boost/iostreams/restrict.hpp>
#include <boost/iostreams/stream_buffer.hpp>
#include <boost/iostreams/tee.hpp>

#include <array>
#include <functional>
#include <memory>
#include <random>
#include <utility>

#include "fixtures.hpp"

namespace hufflow::test {

enum class call : std::uint8_t { transfer, flush, close };

/// Any source or sink. A copy of it copies the device, as Boost would.
template <class Mode>
struct any_device {
    using char_type = char;
    struct category : Mode, io::device_tag, io::closable_tag, io::flushable_tag {};
    static constexpr bool reads = std::is_same_v<Mode, io::input>;
    using pointer = std::conditional_t<reads, char*, const char*>;

    std::function<std::streamsize(call, pointer, std::streamsize)> perform;

    std::streamsize read(char* data, std::streamsize size) const {
        return perform(call::transfer, data, size);
    }
    std::streamsize write(const char* data, std::streamsize size) const {
        return perform(call::transfer, data, size);
    }
    bool flush() const { return perform(call::flush, nullptr, 0) != 0; }
    void close() const { perform(call::close, nullptr, 0); }

    template <class Device>
    static any_device holding(Device device) {
        return {[device](call what, pointer data, std::streamsize size) mutable -> std::streamsize {
            if (what == call::flush) return io::flush(device);
            if (what == call::close) {
                io::close(device);
                return 0;
            }
            if constexpr (reads) {
                return io::read(device, data, size);
            } else {
                return io::write(device, data, size);
            }
        }};
    }

    /// Stream buffers cannot be copied, so copies share this one.
    static any_device sharing(const std::shared_ptr<std::streambuf>& buffer,
                              const std::function<void()>& close) {
        const any_device plain = holding(boost::ref(*buffer));
        const auto open = std::make_shared<bool>(true);
        return {[=, keep = buffer](call what, pointer data, std::streamsize size) -> std::streamsize {
            if (what == call::close) {
                if (std::exchange(*open, false)) close();
                return 0;
            }
            if (!*open) throw device_failure();  // a chain whose close failed writes again as it is destroyed
            return plain.perform(what, data, size);
        }};
    }
};

template <class Mode>
class random_chain {
    using device = any_device<Mode>;

public:
    explicit random_chain(unsigned seed) : random_(seed) {}

    /// The choices made, from the device outwards.
    [[nodiscard]] const std::string& recipe() const { return recipe_; }

    template <class Filter>
    std::string run(const Filter& filter, const std::string& data) {
        std::string result;
        if constexpr (device::reads) {
            // The position is shared, since two composed filters read from copies of their device.
            limited_source source{{}, data, fault::ends};
            read_all(adapted(filtered(filter, adapted(device::holding(boost::ref(source))))), result);
        } else {
            const limited_sink sink{{}, &result, 1'000'000, fault::throws};
            write_all(adapted(filtered(filter, adapted(device::holding(sink)))), data);
        }
        return result;
    }

private:
    std::size_t choose(std::size_t count) { return random_() % count; }

    std::size_t choose(std::initializer_list<const char*> names) {
        const std::size_t choice = choose(names.size());
        recipe_.append(" > ").append(std::data(names)[choice]);
        return choice;
    }

    std::streamsize odd_size() {
        constexpr std::array<std::size_t, 4> limits{9, 300, 2 * block, 6 * block};
        return static_cast<std::streamsize>(2 + choose(limits.at(choose(limits.size()))));
    }

    device adapted(device inner) {
        for (std::size_t layers = choose(3); layers != 0; --layers) inner = with_adapter(inner);
        return inner;
    }

    device with_adapter(const device& inner) {
        const std::size_t choice =
            choose({"compose(counter, _)", "tee(_, null)", "stream_buffer(_)", "restrict(_)"});
        if (choice == 0) return device::holding(io::compose(io::counter(), inner));
        if (choice == 1) return device::holding(io::tee(never_short(inner), io::null_sink()));
        if constexpr (device::reads) {  // a sink must seek to be restricted
            if (choice == 3) return device::holding(io::restrict(inner, 0));
        }
        const auto buffer = std::make_shared<io::stream_buffer<device>>(inner, odd_size());
        return device::sharing(buffer, [buffer] { buffer->close(); });
    }

    template <class ChainMode, class Filter, class Device>
    device chained(const Filter& filter, const Device& inner) {
        const auto chain = std::make_shared<io::filtering_streambuf<ChainMode>>();
        chain->push(filter, choose(2) == 0 ? -1 : odd_size());
        chain->push(inner, odd_size());
        return device::sharing(chain, [chain] { chain->reset(); });
    }

    /// Boost compiles some arrangements in one direction only.
    template <class Filter>
    device filtered(const Filter& filter, const device& inner) {
        const io::counter counter;
        const char* const one_way =
            device::reads ? "chain(restrict(F))" : "chain(invert(compose(counter, F)))";
        const std::size_t choice =
            choose({"chain(F)", "compose(F, _)", "chain(compose(F, counter))", "chain(combine(F))", one_way});
        if (choice == 0) return chained<Mode>(filter, inner);
        if (choice == 1) return device::holding(io::compose(filter, inner));
        if (choice == 2) return chained<Mode>(io::compose(filter, counter), inner);
        if constexpr (device::reads) {
            if (choice == 4) return chained<Mode>(io::restrict(filter, 0), inner);
            return chained<io::bidirectional>(io::combine(filter, counter),
                                              io::combine(inner, io::null_sink()));
        } else {
            if (choice == 4) return chained<Mode>(io::invert(io::compose(counter, filter)), inner);
            return chained<io::bidirectional>(io::combine(counter, filter),
                                              io::combine(io::null_source(), inner));
        }
    }

    /// Takes a short read for the end. At any point, it may go on with a copy, or leave the rest to `copy`.
    void read_all(device source, std::string& result) {
        while (choose(12) != 0) {
            std::string piece(static_cast<std::size_t>(odd_size()), '\0');
            const std::streamsize count = io::read(source, piece.data(), std::ssize(piece));
            if (count > 0) result.append(piece, 0, static_cast<std::size_t>(count));
            if (count != std::ssize(piece)) return io::close(source);
            if (choose(4) == 0) source = device(source);
        }
        io::copy(source, io::back_inserter(result), odd_size());
    }

    void write_all(device sink, std::string_view data) {
        while (!data.empty() && choose(12) != 0) {
            const std::string_view piece = data.substr(0, static_cast<std::size_t>(odd_size()));
            if (io::write(sink, piece.data(), std::ssize(piece)) != std::ssize(piece)) throw device_failure();
            data.remove_prefix(piece.size());
            if (choose(4) == 0) io::flush(sink);
            if (choose(4) == 0) sink = device(sink);
        }
        io::copy(limited_source{{}, data, fault::ends}, never_short(sink), odd_size());
    }

    /// After a short write, `copy` would try again for ever, and `tee` would fail an assertion.
    static device never_short(const device& inner) {
        return {[inner](call what, typename device::pointer bytes, std::streamsize size) {
            const std::streamsize count = inner.perform(what, bytes, size);
            if (!device::reads && what == call::transfer && count != size) throw device_failure();
            return count;
        }};
    }

    std::mt19937 random_;
    std::string recipe_;
};

}  // namespace hufflow::test
