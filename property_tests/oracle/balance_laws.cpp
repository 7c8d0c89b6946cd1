#include "balance_laws.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace stepwell::oracle::testing {
namespace {

using Function = std::function<double(double)>;
using Density = std::function<double(double x, double t)>;

// States and beds are of order 1, and boxes up to 10 by 2. An integral has up to about 1,000
// panels, each good to `panel_error`, and a balance has six integrals, one of them nested: under
// 1e-7.
constexpr double panel_error = 1e-11;
constexpr double balance_error = 1e-7;
// Traces are read this far from a discontinuity. Beside a critical corner the depth moves by the
// root of that, 1e-6, but fluxes and heads are stationary there, and move by 1e-12 times slopes of
// up to 100.
constexpr double beside = 1e-12;
constexpr double trace_error = 1e-9;

struct Sample {
  double at;
  double value;
  double weight;
};

/// The Stieltjes integral of f dw: trapezoids, extrapolated once, and halved where they disagree.
class Stieltjes {
 public:
  Stieltjes(Function f, Function w) : f_(std::move(f)), w_(std::move(w)) {}

  [[nodiscard]] double over(double from, double to) const {
    constexpr int panels = 16;
    double sum = 0;
    for (int i = 0; i < panels; ++i) {
      const Sample a = sample(std::lerp(from, to, static_cast<double>(i) / panels));
      const Sample b = sample(std::lerp(from, to, static_cast<double>(i + 1) / panels));
      sum += refine(a, between(a, b), b);
    }
    return sum;
  }

 private:
  [[nodiscard]] Sample sample(double at) const { return {at, f_(at), w_(at)}; }
  [[nodiscard]] Sample between(const Sample& a, const Sample& b) const {
    return sample((a.at + b.at) / 2);
  }
  static double trapezoid(const Sample& a, const Sample& b) {
    return (a.value + b.value) / 2 * (b.weight - a.weight);
  }
  static double swing(const Sample& a, const Sample& b) {
    return std::abs((b.value - a.value) * (b.weight - a.weight));
  }
  static double rule(const Sample& a, const Sample& middle, const Sample& b) {
    return (4 * (trapezoid(a, middle) + trapezoid(middle, b)) - trapezoid(a, b)) / 3;
  }
  [[nodiscard]] double refine(const Sample& a, const Sample& middle, const Sample& b) const {
    const Sample left = between(a, middle);
    const Sample right = between(middle, b);
    const double halves = rule(a, left, middle) + rule(middle, right, b);
    // Where f and w both turn constant the rules agree blindly. Then one half has all the change.
    const double first = swing(a, middle);
    const double second = swing(middle, b);
    const bool lopsided = std::max(first, second) > 100 * std::min(first, second) + panel_error;
    const bool rough = lopsided || std::abs(halves - rule(a, middle, b)) > panel_error;
    if (!rough || b.at - a.at < beside) return halves;
    return refine(a, left, middle) + refine(middle, right, b);
  }

  Function f_;
  Function w_;
};

double integral(const Function& f, double from, double to) {
  return Stieltjes(f, [](double at) { return at; }).over(from, to);
}

double velocity(const State<double>& s) { return s.h > 0 ? s.m / s.h : 0; }
double momentum_flux(const State<double>& s, double g) {
  return s.m * velocity(s) + g * s.h * s.h / 2;
}

double coefficient(const Claim& claim, const char* key) {
  const auto found = claim.facts.forcing.find(key);
  return found == claim.facts.forcing.end() ? 0 : found->second.value();
}

double friction(const Claim& claim, const State<double>& s) {
  if (s.h == 0 || claim.facts.forcing.empty()) return 0;
  const double g = claim.problem.gravity.value();
  const double n = claim.facts.manning.value();
  const double chezy = coefficient(claim, "chezy");
  const double drag = velocity(s) * std::abs(velocity(s));
  return g * n * n * drag / std::cbrt(s.h) + coefficient(claim, "darcy") * drag / 8 +
         (chezy > 0 ? g * drag / (chezy * chezy) : 0) + coefficient(claim, "linear_drag") * s.m;
}

/// What a box gains beyond what flows in and what its `sink` in each instant takes.
double surplus(const Box& box, const Density& held, const Density& flux, const Function& sink) {
  // Each side has its own integral. In a difference, a shock would be a pulse too narrow to find.
  const auto content = [&](double t) {
    return integral([&](double x) { return held(x, t); }, box.x_from, box.x_to);
  };
  const auto passed = [&](double x) {
    return integral([&](double t) { return flux(x, t); }, box.t_from, box.t_to);
  };
  return content(box.t_to) - content(box.t_from) + passed(box.x_to) - passed(box.x_from) +
         integral(sink, box.t_from, box.t_to);
}

/// A steady sink is worked out once. The other terms still test that the claim is steady.
Function in_time(const Claim& claim, const Box& box, const Function& sink) {
  if (!claim.facts.steady) return sink;
  return [value = sink(box.t_from)](double) { return value; };
}

std::vector<Box> between_steps(const Claim& claim, Box box) {
  std::vector<Box> parts;
  for (const double step : claim.facts.bed_steps) {
    if (step <= box.x_from || step >= box.x_to) continue;
    parts.push_back({box.x_from, step - beside, box.t_from, box.t_to});
    box.x_from = step + beside;
  }
  parts.push_back(box);
  return parts;
}

bool holds(const std::vector<double>& positions, double x) {
  return std::ranges::find(positions, x) != positions.end();
}

/// A jump's speed, from its positions. Every jump here moves uniformly, or not at all.
double speed_of(const Claim& claim, std::size_t jump, double t) {
  return (claim.jumps(t)[jump] - claim.jumps(t / 2).at(jump)) / (t / 2);
}

}  // namespace

Claim claim_of(const Benchmark& benchmark) {
  const BenchmarkSolution solution(benchmark);
  return {benchmark, solution.facts(), [=](double x, double t) { return solution.state(x, t); },
          [=](double x) { return solution.bed(x); }, [=](double t) { return solution.jumps(t); }};
}

bool conserves_mass(const Claim& claim, const Box& box) {
  return std::abs(surplus(
             box, [&](double x, double t) { return claim.state(x, t).h; },
             [&](double x, double t) { return claim.state(x, t).m; },
             [&](double) { return -coefficient(claim, "rain") * (box.x_to - box.x_from); })) <
         balance_error;
}

bool balances_momentum(const Claim& claim, const Box& box) {
  const double g = claim.problem.gravity.value();
  return std::ranges::all_of(between_steps(claim, box), [&](const Box& part) {
    const Function drag = [&](double t) {
      const Stieltjes weight([&](double x) { return g * claim.state(x, t).h; }, claim.bed);
      return weight.over(part.x_from, part.x_to) +
             integral([&](double x) { return friction(claim, claim.state(x, t)); }, part.x_from,
                      part.x_to);
    };
    return std::abs(surplus(
               part, [&](double x, double t) { return claim.state(x, t).m; },
               [&](double x, double t) { return momentum_flux(claim.state(x, t), g); },
               in_time(claim, part, drag))) < balance_error;
  });
}

bool creates_no_energy(const Claim& claim, const Box& box) {
  const double g = claim.problem.gravity.value();
  const Density energy = [&](double x, double t) {
    const State<double> s = claim.state(x, t);
    return s.m * velocity(s) / 2 + g * s.h * (s.h / 2 + claim.bed(x));
  };
  const Density power = [&](double x, double t) {
    const State<double> s = claim.state(x, t);
    return s.m * (velocity(s) * velocity(s) / 2 + g * (s.h + claim.bed(x)));
  };
  return std::ranges::all_of(between_steps(claim, box), [&](const Box& part) {
    const Function work = [&](double t) {
      const auto rate = [&](double x) {
        const State<double> s = claim.state(x, t);
        // Rain brings its height, and has to be sped up.
        return friction(claim, s) * velocity(s) +
               coefficient(claim, "rain") *
                   (velocity(s) * velocity(s) / 2 - g * (s.h + claim.bed(x)));
      };
      return integral(rate, part.x_from, part.x_to);
    };
    const double gained = surplus(part, energy, power, in_time(claim, part, work));
    const bool smooth = claim.jumps(claim.problem.time.value() / 1000).empty();
    return (smooth ? std::abs(gained) : gained) < balance_error;
  });
}

bool meets_jump_conditions(const Claim& claim, double t) {
  const double g = claim.problem.gravity.value();
  const std::vector<double> jumps = claim.jumps(t);
  for (std::size_t i = 0; i < jumps.size(); ++i) {
    if (holds(claim.facts.bed_steps, jumps[i])) continue;
    const State<double> left = claim.state(jumps[i] - beside, t);
    const State<double> right = claim.state(jumps[i] + beside, t);
    const double speed = speed_of(claim, i, t);
    const double mass = right.m - left.m - speed * (right.h - left.h);
    const double momentum =
        momentum_flux(right, g) - momentum_flux(left, g) - speed * (right.m - left.m);
    if (!(std::abs(mass) + std::abs(momentum) < trace_error)) return false;
  }
  return true;
}

bool jumps_are_admissible(const Claim& claim, double t) {
  const double g = claim.problem.gravity.value();
  const std::vector<double> jumps = claim.jumps(t);
  for (std::size_t i = 0; i < jumps.size(); ++i) {
    const double speed = speed_of(claim, i, t);
    const auto froude = [&](double x) {
      const State<double> s = claim.state(x, t);
      return (velocity(s) - speed) / std::sqrt(g * s.h);
    };
    const double along = std::copysign(beside, froude(jumps[i]));
    if (std::abs(froude(jumps[i] - along)) < 1 - std::sqrt(trace_error)) return false;
    if (std::abs(froude(jumps[i] + along)) >= 1) return false;
    const double reach = along / std::sqrt(beside);
    if (speed == 0 && claim.bed(jumps[i] + reach) >= claim.bed(jumps[i] - reach)) return false;
  }
  return true;
}

bool meets_step_relation(const Claim& claim) {
  const double g = claim.problem.gravity.value();
  return std::ranges::all_of(claim.facts.bed_steps, [&](double x) {
    const double rise = claim.bed(x + beside) - claim.bed(x - beside);
    const double height = std::abs(rise);
    const State<double> low = claim.state(x - std::copysign(beside, rise), 0);
    const State<double> high = claim.state(x + std::copysign(beside, rise), 0);
    if (std::abs(high.m - low.m) > trace_error) return false;
    if (high.h == 0) return low.h < height + trace_error;
    const auto imbalance = [&](const State<double>& below, const State<double>& above) {
      switch (claim.problem.closure) {
        case Closure::energy:
          return (std::pow(velocity(below), 2) - std::pow(velocity(above), 2)) / 2 +
                 g * (below.h - above.h - height);
        case Closure::grh:
          const double wetted = std::min(below.h, height);
          return momentum_flux(below, g) - momentum_flux(above, g) -
                 g * wetted * (below.h - wetted / 2);
      }
      return std::nan("");
    };
    if (!holds(claim.jumps(0), x)) return std::abs(imbalance(low, high)) < trace_error;
    // With the jump wholly above the step the tailwater is too weak, and wholly below too strong.
    const auto conjugate = [&](const State<double>& s) -> State<double> {
      return {s.h * (std::sqrt(1 + 8 * s.m * s.m / (g * std::pow(s.h, 3))) - 1) / 2, s.m};
    };
    return imbalance(low, conjugate(high)) < trace_error &&
           imbalance(conjugate(low), high) > -trace_error;
  });
}

bool meets_its_ends(const Claim& claim, double t) {
  const auto meets = [&](const BenchmarkEnd& end, const Decimal& x) {
    const State<double> s = claim.state(x.value(), end.varies ? 0 : t);
    const bool subcritical = s.m * s.m < claim.problem.gravity.value() * std::pow(s.h, 3);
    if (end.wall) return s.m == 0;
    if (end.m && std::abs(s.m - end.m->value()) > trace_error) return false;
    // A series may give both h and m, as Hunter's does, where one would do.
    if (end.m && !end.varies && subcritical == end.h.has_value()) return false;
    return !end.h || !(end.m || subcritical) || std::abs(s.h - end.h->value()) < trace_error;
  };
  return meets(claim.facts.left, claim.problem.x_min) &&
         meets(claim.facts.right, claim.problem.x_max);
}

}  // namespace stepwell::oracle::testing
