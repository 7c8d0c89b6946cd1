#include "stepwell/verification/output/html/flow_plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stepwell/verification/measures/spike.hpp"
#include "stepwell/verification/output/html/profile_plots.hpp"

namespace stepwell::report {
namespace {

using Exact = oracle::Solution<double>;

}  // namespace

Plot wave_plot(const Case& posed, const Exact& exact) {
  const Range domain{posed.x_min.value(), posed.x_max.value()};
  constexpr int kRays = 4;
  const Point origin{posed.step_at.value(), 0};
  const double time = posed.time.value();
  const auto end_of = [&](double speed) { return Point{origin.x + speed * time, time}; };
  Plot plot{"Exact waves: " + exact.pattern, {"x", false, domain}, {"t", false, Range{0, time}}};
  for (const oracle::Wave<double>& wave : exact.waves) {
    if (wave.kind == oracle::WaveKind::shock) {
      plot.series.push_back({"shock", {origin, end_of(wave.slowest)}, Mark::line, Colour::red});
    }
    if (wave.kind != oracle::WaveKind::rarefaction) continue;
    plot.series.push_back({"rarefaction",
                           {end_of(wave.slowest), end_of(wave.fastest), origin},
                           Mark::area,
                           Colour::sky});
    for (int ray = 0; ray <= kRays; ++ray) {
      const double speed = wave.slowest + (wave.fastest - wave.slowest) * ray / kRays;
      plot.series.push_back({"", {origin, end_of(speed)}, Mark::line, Colour::sky});
    }
  }
  if (exact.configuration != oracle::Configuration::flat) {
    plot.series.push_back({"step", {origin, end_of(0)}, Mark::dashes, Colour::ink});
  }
  return plot;
}

std::vector<Plot> solution_plots(const Case& posed, const Exact& exact,
                                 std::span<const Profile> profiles) {
  std::vector<Plot> plots = profile_plots(pose(posed), spread(posed, exact), fields_of(profiles));
  plots.push_back(wave_plot(posed, exact));
  return plots;
}

std::vector<Plot> step_plots(const Case& posed, const Exact& exact,
                             std::span<const Profile> profiles) {
  constexpr double kCellsShown = 12;  // of the finest mesh, on each side
  const Profile& finest = profiles.back();
  const double reach =
      kCellsShown * finest.width[first_cell_right_of(finest, posed.step_at.value())];
  const Range range{std::max(posed.x_min.value(), posed.step_at.value() - reach),
                    std::min(posed.x_max.value(), posed.step_at.value() + reach)};
  std::vector<Plot> plots =
      field_plots(pose(posed), spread(posed, exact),
                  fields_of(profiles.last(std::min<std::size_t>(profiles.size(), 2))), range,
                  Mark::line_and_dots);
  for (Plot& plot : plots) plot.title += " at the step";
  return plots;
}

SpikeSample sample_spike(const Case& posed, const Profile& profile, double discharge) {
  const std::size_t cell = first_cell_right_of(profile, posed.step_at.value());
  const State<double>& left = profile.states[cell - 1];
  const State<double>& right = profile.states[cell];
  const Problem problem = pose(posed);
  const double half_alpha =
      std::max(stepwell::detail::signal_speed(left, problem.physics.gravity),
               stepwell::detail::signal_speed(right, problem.physics.gravity)) /
      2;
  const double jump = right.h - left.h;
  return {
      (left.m + right.m) / 2 - discharge, half_alpha * jump,
      half_alpha * (jump + problem.bed(problem.domain.x.to) - problem.bed(problem.domain.x.from))};
}

std::optional<double> predicted_spike(const SpikeSample& sample, StepViscosity viscosity) {
  if (viscosity == StepViscosity::depth) return sample.by_depth;
  if (viscosity == StepViscosity::surface) return sample.by_surface;
  return viscosity == StepViscosity::other ? std::nullopt : std::optional(0.0);
}

Plot spike_plot(const Case& posed, std::span<const Profile> profiles, double discharge,
                StepViscosity viscosity) {
  Plot plot{"Spike, measured and predicted", {"cells", true}, {"mean m at the step − m(0)"}};
  const auto add = [&](const char* label, Mark mark, Colour colour, const auto& value) {
    Series& series = plot.series.emplace_back(Series{label, {}, mark, colour});
    for (const Profile& profile : profiles) {
      const auto cells = static_cast<double>(profile.cells());
      const double spike = value(sample_spike(posed, profile, discharge));
      // One mesh makes no line, so its prediction is drawn out to either side.
      for (const double stretch : profiles.size() == 1 && mark == Mark::dashes
                                      ? std::vector{0.5, 2.0}
                                      : std::vector{1.0}) {
        series.points.push_back({stretch * cells, spike});
      }
    }
  };
  const bool is_known = viscosity != StepViscosity::other;
  for (const auto& [label, colour, kind] :
       {std::tuple("(α/2)[h]", Colour::red, StepViscosity::depth),
        std::tuple("(α/2)[h + b]", Colour::green, StepViscosity::surface),
        std::tuple("no spike", Colour::grey, StepViscosity::none)}) {
    if (is_known && kind != viscosity && kind != StepViscosity::none) continue;
    add(label, Mark::dashes, colour,
        [which = kind](const SpikeSample& sample) { return *predicted_spike(sample, which); });
  }
  add("measured", Mark::dots, Colour::blue,
      [](const SpikeSample& sample) { return sample.measured; });
  return plot;
}

}  // namespace stepwell::report
