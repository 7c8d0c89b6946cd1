// The twelve standard problems, written out again from their definitions in 100 digits, with
// bisection and tanh-sinh quadrature, neither of which the oracle uses.

#include <gtest/gtest.h>

#include <boost/math/quadrature/tanh_sinh.hpp>
#include <boost/multiprecision/mpfr.hpp>
#include <functional>

#include "stepwell/oracle/profile.hpp"
#include "stepwell/oracle/tests/named_benchmarks.hpp"

namespace stepwell::oracle::testing {
namespace {

using Real = boost::multiprecision::number<
    boost::multiprecision::mpfr_float_backend<100, boost::multiprecision::allocate_stack>,
    boost::multiprecision::et_off>;
using Function = std::function<Real(const Real&)>;

const Real g("9.81");

/// To 2^-165, or 2e-50, of the bracket. A double root keeps half of the 100 digits, so as many.
Real bisect(const Function& f, Real negative, Real positive) {
  for (int i = 0; i < 165; ++i) {
    const Real middle = (negative + positive) / 2;
    (f(middle) < 0 ? negative : positive) = middle;
  }
  return negative;
}

/// Each level doubles the digits, so when two agree to 1e-32 the last is good to well over 45.
Real integrate(const Function& f, Real from, const Real& to, const std::vector<Real>& breaks = {}) {
  static boost::math::quadrature::tanh_sinh<Real> rule(10, Real("1e-60"));
  Real sum = 0;
  const auto advance = [&](const Real& end) {
    const Real radius = (end - from) / 2;
    const Function scaled = [&](const Real& z) { return f(from + radius * (z + 1)); };
    sum += radius * rule.integrate(scaled, Real("1e-32"));
    from = end;
  };
  for (const Real& x : breaks) {
    if (from < x && x < to) advance(x);
  }
  advance(to);
  return sum;
}

Function constant(const Real& value) {
  return [=](const Real&) { return value; };
}

struct Definition {
  Function h;
  Function m;
  Function b = constant(0);
  std::vector<Real> breaks{};
  std::function<Real(const Real&, const Real&)> bed_integral{};
};

Real bump(const Real& x) { return std::max(Real(0), Real("0.2") - (x - 10) * (x - 10) / 20); }
Real head(const Real& h, const Real& m) { return h + m * m / (2 * g * h * h); }
Real critical(const Real& m) { return cbrt(m * m / g); }
Real depth(const Real& m, const Real& specific_head, bool subcritical) {
  return bisect([&](const Real& h) { return head(h, m) - specific_head; }, critical(m),
                subcritical ? specific_head : Real(0));
}

Definition lake(const Real& level) {
  return {[=](const Real& x) { return std::max(Real(0), level - bump(x)); },
          constant(0),
          bump,
          {8, 10 - sqrt(Real(2)), 10 + sqrt(Real(2)), 12}};
}

Definition over_bump(const Real& m, const Real& tail, bool choked, bool jumps) {
  const auto by_tail = [=](const Real& x) { return depth(m, head(tail, m) - bump(x), true); };
  const auto by_crest = [=](const Real& x) {
    return depth(m, critical(m) * 3 / 2 + bump(10) - bump(x), x < 10);
  };
  const auto flux = [=](const Real& h) { return m * m / h + g * h * h / 2; };
  Real jump = choked ? 25 : 0;
  if (jumps)
    jump = bisect([&](const Real& x) { return flux(by_tail(x)) - flux(by_crest(x)); }, 11, 12);
  return {[=](const Real& x) { return x < jump ? by_crest(x) : by_tail(x); },
          constant(m),
          bump,
          {8, 10, jumps ? jump : Real(11), 12}};
}

Definition inclined_plane() {
  const Real m("0.01");
  const auto drop = [](const Real& x) { return Real("0.15") * x; };
  return {[=](const Real& x) { return depth(m, head(Real("0.02"), m) + drop(x), false); },
          constant(m), [=](const Real& x) { return 2 - drop(x); }};
}

Definition macdonald(const Real& m, const Real& n, const Function& f) {
  const Real scale = cbrt(4 / g);
  const Function h = [=](const Real& x) { return scale * f(x / 1000 - Real("0.5")); };
  const Function slope = [=](const Real& x) { return n * n * m * m / pow(cbrt(h(x)), 10); };
  const Function fall = [=](const Real& x) { return head(h(1000), m) - head(h(x), m); };
  const auto bed_integral = [=](const Real& from, const Real& to) {
    const Function inner = [&](const Real& x) { return fall(x) + (x - from) * slope(x); };
    return integrate(inner, from, to, {500}) +
           (to < 1000 ? (to - from) * integrate(slope, to, 1000, {500}) : Real(0));
  };
  return {h,
          constant(m),
          [=](const Real& x) { return fall(x) + integrate(slope, x, 1000, {500}); },
          {500},
          bed_integral};
}

Definition thacker() {
  const Real phase = sqrt(g) * Real("2.25");
  const Real middle = 2 - cos(phase) / 2;
  const Real u = sqrt(g) / 2 * sin(phase);
  const Function h = [=](const Real& x) { return std::max(Real(0), (1 - pow(x - middle, 2)) / 2); };
  return {h,
          [=](const Real& x) { return h(x) * u; },
          [](const Real& x) { return (pow(x - 2, 2) - 1) / 2; },
          {middle - 1, middle + 1}};
}

Definition simple_wave() {
  const Real still = sqrt(g);
  // c - sqrt(g) at t = 1. The characteristic's foot is a fixed point, to which the map contracts.
  const Function excess = [=](const Real& x) {
    Real rise = 0;
    for (Real last = 1; abs(rise - last) > rise * Real("1e-50");) {
      last = std::exchange(rise, still * exp(-pow(x - still - 3 * rise, 2)) / 20);
    }
    return rise;
  };
  return {[=](const Real& x) { return pow(still + excess(x), 2) / g; },
          [=](const Real& x) {
            const Real rise = excess(x);
            return pow(still + rise, 2) / g * 2 * rise;
          }};
}

Definition wall_reflection() {
  const Real deep =
      bisect([](const Real& h) { return (h - 1) * sqrt(g * (h + 1) / (2 * h)) - 1; }, 1, 2);
  const Real shock = 5 - 1 / (deep - 1);
  return {[=](const Real& x) { return x < shock ? Real(1) : deep; },
          [=](const Real& x) { return Real(x < shock ? 1 : 0); },
          constant(0),
          {shock}};
}

std::map<std::string, Definition> definitions() {
  return {
      {"lake-immersed", lake(Real("0.5"))},
      {"lake-emerged", lake(Real("0.1"))},
      {"bump-subcritical", over_bump(Real("4.42"), 2, false, false)},
      {"bump-transcritical", over_bump(Real("1.53"), Real("0.66"), true, false)},
      {"bump-shock", over_bump(Real("0.18"), Real("0.33"), true, true)},
      {"inclined-plane", inclined_plane()},
      {"macdonald-subcritical",
       macdonald(2, Real("0.033"), [](const Real& s) { return 1 + exp(-16 * s * s) / 2; })},
      {"macdonald-supercritical",
       macdonald(Real("2.5"), Real("0.04"),
                 [](const Real& s) { return 1 - exp(-36 * s * s) / 5; })},
      {"macdonald-transcritical",
       macdonald(2, Real("0.0218"),
                 [](const Real& s) { return 1 - (s <= 0 ? tanh(3 * s) / 3 : tanh(6 * s) / 6); })},
      {"thacker", thacker()},
      {"simple-wave", simple_wave()},
      {"wall-reflection", wall_reflection()},
  };
}

/// Of 42 printed digits the last is worth at most 1e-41 of the value.
bool agree_to_40_digits(const std::string& text, const Real& truth) {
  return abs(Real(text) - truth) <= abs(truth) * Real("1e-40");
}

void compare(const Benchmark& benchmark, const Definition& truth, std::size_t cells, bool average) {
  const Real x_min(benchmark.x_min.text());
  const Real length = Real(benchmark.x_max.text()) - x_min;
  const Real width = length / cells;
  ProvenProfile profile(benchmark, cells, {.digits = 42, .average = average});
  std::size_t cell = 0;
  profile.for_each_row([&](const ProfileRow& row) {
    const Real centre = x_min + length * (2 * cell + 1) / (2 * cells);
    const Real from = x_min + length * cell / cells;
    const Real to = x_min + length * ++cell / cells;
    const auto value = [&](const Function& f) {
      return average ? integrate(f, from, to, truth.breaks) / width : f(centre);
    };
    const Real b =
        average && truth.bed_integral ? truth.bed_integral(from, to) / width : value(truth.b);
    SCOPED_TRACE("x = " + row.x);
    EXPECT_PRED2(agree_to_40_digits, row.x, centre);
    EXPECT_PRED2(agree_to_40_digits, row.h, value(truth.h));
    EXPECT_PRED2(agree_to_40_digits, row.m, value(truth.m));
    EXPECT_PRED2(agree_to_40_digits, row.b, b);
  });
  EXPECT_EQ(cell, cells);
  EXPECT_TRUE(profile.unproven().empty());
}

TEST(BenchmarkDefinitions, TheComparisonSeesTheFortiethDigit) {
  EXPECT_TRUE(agree_to_40_digits("0." + std::string(42, '3'), Real(1) / 3));
  EXPECT_FALSE(agree_to_40_digits("0." + std::string(39, '3') + "433", Real(1) / 3));
}

TEST(BenchmarkDefinitions, AllTwelveAgreeAsPointsAndAsAverages) {
  const std::map<std::string, Definition> truths = definitions();
  ASSERT_EQ(named_benchmarks().size(), 12);
  for (const auto& [name, benchmark] : named_benchmarks()) {
    SCOPED_TRACE(name);
    compare(benchmark, truths.at(name), 21, false);
    compare(benchmark, truths.at(name), 7, true);
  }
}

TEST(BenchmarkDefinitions, CellsAtTheCrestAgree) {
  Benchmark benchmark = named_benchmarks().at("bump-shock");
  const Definition truth = over_bump(Real("0.18"), Real("0.33"), true, true);
  compare(benchmark, truth, 5, true);  // the crest is a face
  benchmark.x_max = Decimal::parse("20");
  compare(benchmark, truth, 5, false);  // it is a centre
  benchmark.x_max = Decimal::parse("20.000000000000000000000000000001");
  compare(benchmark, truth, 5, false);  // it is 5e-31 from a centre
}

TEST(BenchmarkDefinitions, TheWavesFarTailsKeepTheirDigits) {
  Benchmark benchmark = named_benchmarks().at("simple-wave");
  benchmark.x_min = Decimal::parse("-24");
  benchmark.x_max = Decimal::parse("30");
  compare(benchmark, simple_wave(), 9, false);
  compare(benchmark, simple_wave(), 9, true);
}

}  // namespace
}  // namespace stepwell::oracle::testing
