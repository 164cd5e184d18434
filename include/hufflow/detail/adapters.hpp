// Some of Boost's adapters drop a flush, or data, whatever filter they hold. These specialisations mend them
// where they hold one of ours, and leave all others as they are.
#pragma once

#include <hufflow/detail/codec_filter.hpp>

#include <boost/core/ref.hpp>
#include <boost/iostreams/combine.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/flush.hpp>
#include <boost/iostreams/invert.hpp>

#include <concepts>
#include <ios>

namespace hufflow::detail {

template <class Component, class Tag>
concept tagged = std::derived_from<typename io::category_of<Component>::type, Tag>;

template <class Filter>
inline constexpr bool holds_codec = tagged<Filter, codec_filter_tag>;

template <class First, class Second>
inline constexpr bool holds_codec<io::composite<First, Second>> = holds_codec<First> || holds_codec<Second>;

template <class Filter>
concept readable_with_codec = holds_codec<Filter> && tagged<Filter, io::input>;

}  // namespace hufflow::detail

namespace boost::iostreams {

/// Boost's combination cannot flush.
template <class In, hufflow::detail::tagged<hufflow::detail::codec_filter_tag> Out>
struct detail::flush_filter_impl<combination<In, Out>> {
    template <class Sink>
    static bool flush(combination<In, Out>& both, Sink& next) {
        hufflow::detail::flush_request<Sink> request{next};
        both.write(request, nullptr, 0);
        return request.holds_nothing;
    }
};

/// Boost's composite flushes its first filter into a copy of the second, and never flushes that.
template <class First, class Second>
requires hufflow::detail::holds_codec<composite<First, Second>>
struct detail::flush_filter_impl<composite<First, Second>> {
    template <class Sink>
    static bool flush(composite<First, Second>& both, Sink& next) {
        composite_device<reference_wrapper<Second>, Sink> rest(boost::ref(both.second()), next);
        const bool first_is_empty = iostreams::flush(both.first(), rest);
        return iostreams::flush(both.second(), next) && first_is_empty;
    }
};

/// Boost's inverse of a composite reads from a copy of its input, so it repeats the first bytes and loses the
/// rest. The inverses of the two filters, in the other order, mean the same.
template <class First, class Second>
requires hufflow::detail::readable_with_codec<composite<First, Second>>
class inverse<composite<First, Second>> : public composite<inverse<Second>, inverse<First>> {
public:
    explicit inverse(composite<First, Second> both, std::streamsize buffer_size = default_filter_buffer_size)
        : composite<inverse<Second>, inverse<First>>(inverse<Second>(both.second(), buffer_size),
                                                     inverse<First>(both.first(), buffer_size)) {}
};

}  // namespace boost::iostreams
