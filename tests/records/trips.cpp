#include "records/trips.hpp"

#include <hufflow/kernel.hpp>

#include "support/guarded_buffer.hpp"

namespace hufflow::test {
namespace {

template <class Run>
void on_each_kernel_and_edge(Run run) {
    const std::string_view before = kernel_name();
    for (const std::string_view name : available_kernels()) {
        use_kernel(name);
        for (const auto edge : {guarded_buffer::edge::end, guarded_buffer::edge::start}) run(edge);
    }
    use_kernel(before);
}

}  // namespace

restored_block restore_everywhere(view payload, std::size_t original_size) {
    std::optional<restored_block> first;
    // It keeps what the last block left in its scratch memory, and none of that may show.
    static block::decoder used;
    on_each_kernel_and_edge([&](guarded_buffer::edge edge) {
        const guarded_buffer in(payload, edge);
        const guarded_buffer out(original_size, edge);
        restored_block result;
        try {
            block::decoder fresh;
            (first ? used : fresh).decode(block::form::coded, in.span(), 0, 0, out.span());
            result.content.assign(out.begin(), out.end());
        } catch (const error& failure) {
            result = {{}, failure.reason(), failure.what()};
        }
        if (!first) first = result;
        insist(result.error == first->error && result.content == first->content, "all kernels decode alike");
    });
    restored_block result = first.value_or(restored_block{});
    const verdict second = judge_payload(payload, original_size);
    insist(second.error ? result.error.has_value() : second.content == result.content,
           "the second decoder agrees");
    return result;
}

coded_block code_everywhere(view original, const block::settings& how) {
    std::optional<coded_block> first;
    static block::encoder used;
    on_each_kernel_and_edge([&](guarded_buffer::edge edge) {
        const guarded_buffer in(original, edge);
        block::encoder fresh;
        block::encoder& coder = first ? used : fresh;
        const block::encoded outcome = coder.encode(in.span(), 0, how);
        coded_block result{transform_kind::none, bytes(in.begin(), in.end())};
        if (outcome.payload_form == block::form::coded) {
            result.payload.resize(outcome.payload_size);
            coder.write(result.payload);
            result.transform = static_cast<transform_kind>(result.payload[0]);
        }
        if (!first) first = result;
        insist(result.payload == first->payload, "all kernels write the same payload");
    });
    coded_block result = first.value_or(coded_block{});
    if (result.payload.size() < original.size()) {
        const bytes content = restore_everywhere(result.payload, original.size()).content;
        insist(content == bytes(original.begin(), original.end()), "the payload holds the original");
    }
    return result;
}

}  // namespace hufflow::test
