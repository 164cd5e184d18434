// One output: a new file, a device or FIFO that exists already, or standard output.
#pragma once

#include "files/descriptor.hpp"
#include "files/holes.hpp"
#include "files/input.hpp"
#include "files/staged_file.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace hufflow::command {

struct destination {
    std::optional<std::string> path;  ///< Absent for standard output.
    bool chosen_by_user = false;      ///< As opposed to named after the input.
    bool sparse = false;              ///< Zeros become holes, where they can.
    bool replaces_source = false;     ///< The path is the input's own, on purpose.
    bool syncs_stream = false;        ///< A file or disk that is not of our making is synced too.
    publish_policy policy;
    std::optional<std::uint64_t> max_size;  ///< A write that would pass it fails whole.
};

/// Throws the error for --max-size if `size` is over the limit.
void require_within(std::optional<std::uint64_t> max_size, std::uint64_t size);

class output {
public:
    /// Refuses the file that `source` reads, unless told to replace it, and any that the policy does not let
    /// it overwrite.
    output(const destination& where, const input& source);

    [[nodiscard]] const std::string& label() const { return label_; }
    [[nodiscard]] bool is_terminal() const;

    /// Whether this is a file of our own making, the only kind that can stand in for the input.
    [[nodiscard]] bool is_new_file() const { return staged_.has_value(); }
    [[nodiscard]] bool replaces_source() const { return replaces_source_; }
    [[nodiscard]] int get() const { return staged_ ? staged_->get() : stream_.get(); }

    void write(std::span<const std::byte> data);
    /// Writes the zeros that are held back for a hole. Committing and destruction do so too.
    void flush();
    [[nodiscard]] std::uint64_t bytes_written() const { return bytes_written_; }

    /// Names a new file before it is whole, so that what is written to it outlasts the process.
    void publish_early(const input& source);

    /// Without this call or that one, a new file vanishes. Returns false if it could not get all the source's
    /// attributes.
    [[nodiscard]] bool commit(const input& source);

private:
    void open_path(const destination& where, const input& source);
    void publish(staged_file& file, const input& source);
    void refuse_if_source(const file_status& status, const input& source) const;

    std::string label_;
    publish_policy policy_;
    std::optional<std::uint64_t> max_size_;
    bool replaces_source_;
    bool syncs_stream_;
    std::optional<staged_file> staged_;
    descriptor stream_;                 // open if there is no staged file
    std::optional<hole_writer> holes_;  // present if zeros become holes
    std::uint64_t bytes_written_ = 0;
    bool has_attributes_ = true;
};

}  // namespace hufflow::command
