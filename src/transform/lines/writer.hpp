// Writes templates and columns of strings, and chooses each column's kind.
#pragma once

#include "transform/lines/cut.hpp"
#include "transform/lines/effort.hpp"
#include "transform/stages/columns/writer.hpp"

namespace hufflow::transforms::lines {

class string_writer {
public:
    string_writer(const context& job, columns::writer& numbers)
        : kernel_(job.kernel),
          shop_{*job.kernel.line_loops, job.arena},
          level_(effort_at(job.level.number)),
          numbers_(numbers),
          out_(numbers.out()) {}

    /// Those of the block.
    void add_templates(const cut& lines) { add_templates(lines, {}); }

private:
    /// A column, and what is left to try for it.
    struct column {
        const std::uint8_t* text = nullptr;
        slice_span strings;
        unsigned nesting = 0;
        bool may_repeat = true;
        bool may_be_cut = true;

        [[nodiscard]] column part(slice_span some) const {
            return {text, some, nesting + 1, may_repeat, may_be_cut};
        }

        /// Whether a merge and its two columns may still be nested in it.
        [[nodiscard]] bool may_merge() const { return nesting + 3 < max_nesting; }
    };

    /// Each writes nothing if it returns false. `sample` is of the column's strings.
    using way = bool (string_writer::*)(const column& values, slice_span sample);

    void begin(column_kind kind) { out_.byte(static_cast<unsigned>(kind)); }
    void add_text(const std::uint8_t* text, slice_span strings);
    void add_templates(cut lines, column whole);
    void add_column(const column& values);
    void add_smallest(const column& values, slice_span sample, std::span<const way> ways);
    bool try_plain(const column& values, slice_span sample);
    bool try_dictionary(const column& values, slice_span sample);
    bool try_cut(const column& values, slice_span sample);

    // These are in typed.cpp.
    bool try_decimals(const column& values, slice_span sample);
    bool try_picture(const column& values, slice_span sample);
    void add_leasts(byte_span forms, unsigned usual);
    std::span<slice> begin_merge(const column& values, byte_span flags, std::uint8_t misfit,
                                 std::size_t misfits);

    const kernels::kernel& kernel_;
    workshop shop_;
    effort level_;
    columns::writer& numbers_;
    columns::draft& out_;
};

}  // namespace hufflow::transforms::lines
