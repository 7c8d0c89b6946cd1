#pragma once

// Pictures of exact solutions, and of profiles against them. Profiles come coarsest first.

#include <optional>
#include <span>
#include <vector>

#include "stepwell/lib/scheme_traits.hpp"
#include "stepwell/verification/output/html/plot.hpp"
#include "stepwell/verification/verdict/verdict.hpp"

namespace stepwell::report {

/// The surface over the bed, the discharge, and the waves in the x-t plane.
std::vector<Plot> solution_plots(const Case& posed, const oracle::Solution<double>& exact,
                                 std::span<const Profile> profiles = {});

/// The surface and the discharge in the cells beside the step.
std::vector<Plot> step_plots(const Case& posed, const oracle::Solution<double>& exact,
                             std::span<const Profile> profiles);

/// The two cells at the step on one mesh.
struct SpikeSample {
  double measured = 0;    ///< {m}⋆ - m(0)
  double by_depth = 0;    ///< (α/2)[h]⋆: the spike if the mass viscosity acts on h
  double by_surface = 0;  ///< (α/2)[h + b]⋆: the spike if it acts on h + b
};

SpikeSample sample_spike(const Case& posed, const Profile& profile, double discharge);

/// The spike on each mesh against Sun and Xing's theorem. It shows both predictions unless the
/// scheme's viscosity says which applies.
Plot spike_plot(const Case& posed, std::span<const Profile> profiles, double discharge,
                StepViscosity viscosity);

/// What the theorem predicts for that viscosity, if it covers it.
std::optional<double> predicted_spike(const SpikeSample& sample, StepViscosity viscosity);

/// The L1, L2 and largest errors against the cell count.
std::vector<Plot> error_plots(const std::vector<MeshErrors>& rows, int dimensions = 1);

}  // namespace stepwell::report
