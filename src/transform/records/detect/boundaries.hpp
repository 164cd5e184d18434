// Cuts a record into fields.
#pragma once

#include "transform/records/detect/sample.hpp"

namespace hufflow::transforms::records {

/// Gives plain fields that cover one record's worth of columns, of which the first is below the width.
void find_fields(record_sample& sample, field_list& fields);

}  // namespace hufflow::transforms::records
