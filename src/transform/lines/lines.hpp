// The lines transform. Each line is cut into a template and the values in its holes. The values of like holes
// make a column, and each column is typed. The format knows nothing of tables, logs or JSON: only the cutters
// do.
#pragma once

#include "transform/lines/detect.hpp"
#include "transform/stages/columns/writer.hpp"

namespace hufflow::transforms::lines {

class splitter final : public transforms::splitter {
public:
    std::optional<estimate> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    [[nodiscard]] bool gave_up() const override { return gave_up_; }
    [[nodiscard]] bool has_used_repeats() const override { return !repeats_lines_; }
    void write_header(payload_writer& out, byte_span block) const override;

private:
    enum class outcome : std::uint8_t { done, no_cut, too_many_values };

    outcome try_split(const context& job, const columns::effort& level, plane_sink& planes);

    /// Returns whether the text could be cut that way.
    bool add_lines(const context& job, byte_span text, const recipe& how);

    recipe_list recipes_;
    columns::writer columns_;
    std::size_t lines_ = 0;
    bool gave_up_ = false;
    bool repeats_lines_ = false;
};

restore_function restore;

}  // namespace hufflow::transforms::lines
