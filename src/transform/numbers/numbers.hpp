// The numbers transform: a flat array, or each field of an array of records, goes through the stage for
// columns. It looks at what the values are, where byte planes look only at their bytes.
#pragma once

#include "transform/numbers/layout.hpp"

namespace hufflow::transforms::numbers {

class splitter final : public transforms::splitter {
public:
    std::optional<estimate> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    [[nodiscard]] bool gave_up() const override { return gave_up_; }
    void write_header(payload_writer& out, byte_span block) const override;

private:
    bool try_split(const context& job, const columns::effort& level, plane_sink& planes);

    layout layout_;
    columns::writer columns_;
    bool gave_up_ = false;
};

restore_function restore;

}  // namespace hufflow::transforms::numbers
