// The depths that MacDonald chose for his channels, with the data of SWASHES. flume.cpp finds the
// bed under each.

#include <fmt/core.h>

#include "stepwell/oracle/detail/flume.hpp"
#include "stepwell/oracle/detail/forcing.hpp"

namespace stepwell::oracle::detail {
namespace {

/// Sharper features could fall between the nodes of a mean in double.
constexpr int greatest_sharpness = 1000;
constexpr int most_waves = 50;

Interval critical_depth(const Inputs& inputs, std::string_view discharge = "discharge") {
  const mpq_class m = inputs.nonzero(discharge);
  return cbrt(Interval(mpq_class(m * m / inputs.gravity())));
}

Interval at_most(const Inputs& inputs, std::string_view key, int most) {
  inputs.require(inputs.positive(key) <= most, key, fmt::format("be at most {}", most));
  return Interval(inputs.number(key));
}

Interval published(std::string_view decimal) {
  return Interval(to_rational(Decimal::parse(decimal)));
}

SolvedBenchmark solve_bell(const Inputs& inputs) {
  const std::string_view scale_key =
      inputs.decimal("scale_discharge") ? "scale_discharge" : "discharge";
  const mpq_class amplitude = inputs.number("amplitude");
  inputs.require(amplitude > -1, "amplitude", "exceed -1, or the channel would be dry");
  const Shape<Interval> shape{
      {{Curve::bell, Interval(amplitude), at_most(inputs, "sharpness", greatest_sharpness)}}};
  SolvedBenchmark bell = solve_flume(inputs, {.scale = critical_depth(inputs, scale_key),
                                              .scale_is_critical = abs(inputs.number(scale_key)) ==
                                                                   abs(inputs.number("discharge")),
                                              .reaches = {shape, shape},
                                              .blamed = "amplitude"});
  // Usual ends and friction are of first order. Here the bed is level at the ends, to exp(-16).
  if (read_forcing(inputs).empty() && inputs.number("sharpness") >= 64)
    bell.facts.highest_order = 2;
  return bell;
}

SolvedBenchmark solve_transition(const Inputs& inputs) {
  const auto reach = [&](std::string_view key) -> Shape<Interval> {
    const Interval k = at_most(inputs, key, greatest_sharpness);
    return {{{Curve::tanh, Interval(-1) / k, k}}};
  };
  return solve_flume(
      inputs,
      {critical_depth(inputs), true, {reach("upstream_sharpness"), reach("downstream_sharpness")}});
}

SolvedBenchmark solve_long_jump(const Inputs& inputs) {
  const Interval half = Interval(1) / 2;
  const Shape<Interval> above{{{Curve::exponential, Interval(-1) / 6, Interval(-4), -half}},
                              {published("-0.1")}};
  const Shape<Interval> below{{{Curve::exponential, published("-0.348427"), Interval(-20)},
                               {Curve::exponential, published("0.552264"), Interval(-40)},
                               {Curve::exponential, published("-0.55558"), Interval(-60)},
                               {Curve::exponential, published("0.8"), Interval(1), half}}};
  return solve_flume(inputs, {critical_depth(inputs), true, {above, below}, 0, true, "rain"});
}

// With r = s - 1/6, the depth above the jump is h_c (2/3 - r) - bulge r (r + 2/3).
SolvedBenchmark solve_short_shock(const Inputs& inputs) {
  inputs.require(inputs.number("bulge") >= 0, "bulge", "not be negative");
  const Interval scale = critical_depth(inputs);
  const Interval bulge = Interval(inputs.number("bulge")) / scale;
  const Shape<Interval> above{{}, {Interval(-1) / 3, -bulge * 2 / 3 - 1, -bulge}};
  const Shape<Interval> below{{},
                              {published("0.4305"), published("14.492"), published("-21.7112"),
                               published("0.674202"), published("0.674202")}};
  return solve_flume(inputs, {scale, true, {above, below}, mpq_class(1, 6), true, "bulge"});
}

SolvedBenchmark solve_short_transition(const Inputs& inputs) {
  const Shape<Interval> shape{{}, {Interval{}, Interval(-1) / 2, Interval(1) / 3}};
  return solve_flume(inputs, {critical_depth(inputs), true, {shape, shape}});
}

SolvedBenchmark solve_undulating(const Inputs& inputs) {
  const mpq_class depth = inputs.positive("depth");
  const mpq_class share = inputs.number("amplitude") / depth;
  inputs.require(abs(share) < 1, "amplitude",
                 "be less than the depth, or the channel would be dry");
  const Shape<Interval> shape{
      {{Curve::sine, Interval(share), at_most(inputs, "waves", most_waves) * Interval::pi() * 2,
        Interval(-1) / 2}}};
  return solve_flume(inputs, {Interval(depth), false, {shape, shape}, 0, false, "amplitude"});
}

Family channel_family(std::string_view name, std::string_view summary, std::string_view manning,
                      std::vector<BenchmarkParameter> shape,
                      SolvedBenchmark (*solve)(const Inputs&)) {
  shape.insert(shape.begin(),
               {"discharge", "m = hu at the inlet; negative for flow to the left", "2"});
  shape.push_back({"rain", "depth that falls in unit time", "0"});
  return {{name, summary, "MacDonald, with the data of Delestre et al., SWASHES (2013)",
           with_friction_parameters(std::move(shape), manning)},
          solve};
}

}  // namespace

std::vector<Family> macdonald_families() {
  return {
      channel_family(
          "macdonald",
          "steady flow with friction, subcritical or supercritical, with a bell-shaped depth",
          "0.033",
          {{"amplitude", "relative change of the depth in the middle of the channel", "0.5"},
           {"sharpness", "k in exp(-k s²), where s runs from -1/2 to 1/2 along the channel", "16"},
           {"scale_discharge",
            "the depth's scale is critical for this; without it, for discharge"}},
          solve_bell),
      channel_family(
          "macdonald-transition",
          "steady flow with friction that turns supercritical in the middle of the channel",
          "0.0218",
          {{"upstream_sharpness", "k in h/h_c = 1 - tanh(k s)/k, for s from -1/2 to 0", "3"},
           {"downstream_sharpness", "k in h/h_c = 1 - tanh(k s)/k, for s from 0 to 1/2", "6"}},
          solve_transition),
      channel_family(
          "macdonald-jump",
          "steady flow with friction, with a hydraulic jump in the middle of the channel", "0.0218",
          {}, solve_long_jump),
      channel_family(
          "macdonald-short-shock",
          "steady flow with friction that turns supercritical, and jumps back", "0.0328",
          {{"bulge", "nine times the depth that is added at a third of the channel", "0.9"}},
          solve_short_shock),
      channel_family("macdonald-short-transition",
                     "steady flow with friction that turns supercritical, with a parabolic depth",
                     "0.0328", {}, solve_short_transition),
      channel_family("macdonald-undulating", "steady flow with friction, with a sinusoidal depth",
                     "0.03",
                     {{"depth", "mean depth", "1.125"},
                      {"amplitude", "greatest departure from it", "0.25"},
                      {"waves", "how many periods the channel holds", "5"}},
                     solve_undulating)};
}

}  // namespace stepwell::oracle::detail
