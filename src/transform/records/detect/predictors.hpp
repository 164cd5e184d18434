// Chooses each field's predictor, and with that where a record starts.
#pragma once

#include "transform/records/detect/sample.hpp"

namespace hufflow::transforms::records {

struct record_costs {
    record_sample::cost predicted = 0;
    record_sample::cost plain = 0;        ///< With no predictors.
    record_sample::cost sparse_gain = 0;  ///< What sparse planes take off the predicted cost.
};

/// Takes what find_fields() gave, and may turn the list to start at another field. Returns a record's price.
record_sample::cost propose_predictors(record_sample& sample, field_list& fields);

/// Checks the proposals by counts, which is slower, and puts simpler predictors where those are better.
record_costs confirm_predictors(record_sample& sample, field_list& fields);

}  // namespace hufflow::transforms::records
