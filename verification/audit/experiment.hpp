#pragma once

#include <cstddef>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "stepwell/verification/audit/observation.hpp"
#include "stepwell/verification/study/study.hpp"

namespace stepwell::audit::detail {

/// One scheme on one problem over a list of meshes. Theorems that look at the same one share its
/// runs.
class Experiment {
 public:
  Experiment(Case of_problem, Scheme<double> with_scheme, const SchemeOptions& with_options,
             std::vector<std::size_t> on_cells, std::shared_ptr<const Experiment> of_lxf = {});

  const Case problem;
  const Scheme<double> scheme;
  const SchemeOptions options;
  const std::vector<std::size_t> cells;
  const std::shared_ptr<const Experiment> lxf;  ///< on the same problem, to compare spikes with

  [[nodiscard]] Simulation<double> start(std::size_t count) const;
  [[nodiscard]] std::size_t step_face(const Simulation<double>& run) const;

  /// From any thread. Throws Instability.
  const Refinement& runs() const;

  /// An undecided study gets up to two finer meshes, so that only slow cases pay for them. A wrong
  /// limit that is not `expected` would be a counterexample, so it is judged on those too.
  [[nodiscard]] StudyResult study(const Case& posed, const SchemeOptions& with_options,
                                  Verdict expected) const;
  /// That of a study of `posed`, which is the problem but for its γ. From one thread only.
  const Assessment& verdict(const Case& posed, Verdict expected) const;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Refinement> runs_;
  mutable std::exception_ptr instability_;
  mutable std::map<std::pair<std::string, Verdict>, Assessment>
      verdicts_;  ///< by γ and expectation
};

/// Measures one theorem in one experiment. It may throw Instability or UnstableSolution.
using Measurement = std::vector<Finding>(const Experiment&);

}  // namespace stepwell::audit::detail
