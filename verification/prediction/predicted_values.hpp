#pragma once

#include <optional>
#include <string>
#include <vector>

#include "stepwell/verification/prediction/prediction.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell {

/// How near, relative to its scale, extrapolated runs are held to a predicted value.
inline constexpr double kPredictionAccuracy = 1e-5;

/// One quantity of a limit: as predicted, as it should be, and as runs extrapolate it.
struct PredictedValue {
  std::string name;
  double predicted = 0;
  double exact = 0;
  double scale = 0;  ///< the depth for a depth, and the larger h (|u| + c) for a discharge
  std::optional<Estimate> measured{};

  /// Whether the measurement lies beyond both twice its uncertainty and kPredictionAccuracy.
  [[nodiscard]] bool is_contradicted() const;
};

/// The two depths, the discharge and the spike of a prediction that has a limit.
std::vector<PredictedValue> predicted_values(const Prediction& prediction,
                                             const std::optional<Evidence>& evidence = {});

}  // namespace stepwell
