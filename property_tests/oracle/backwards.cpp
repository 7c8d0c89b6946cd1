#include "backwards.hpp"

#include <boost/math/tools/roots.hpp>
#include <utility>

namespace stepwell::oracle::testing {
namespace {

using Water = State<Precise>;

struct NoStep {};

/// Builds problems with g = 1 and flow to the right.
class Builder {
 public:
  Builder(ClosureKind kind, bool near_boundary) : near_boundary_(near_boundary) {
    problem_.gravity = Decimal::parse("1");
    set_closure(problem_, kind, Shrinking{});
  }

  Planted build(Configuration configuration) {
    m_ = log_uniform(0.01, 100);
    switch (configuration) {
      case Configuration::flat:
        flat();
        break;
      case Configuration::still:
      case Configuration::blocked:
        at_rest(configuration == Configuration::still);
        break;
      case Configuration::subcritical:
      case Configuration::choked:
        from_left_curve(configuration == Configuration::choked);
        break;
      case Configuration::supercritical:
        supercritical();
        break;
      case Configuration::standing_jump:
        standing_jump();
        break;
      case Configuration::standing_jump_choked:
        standing_jump_choked();
        break;
    }
    if (chance(0.5)) mirror();
    problem_.left = side(left_, 0);
    problem_.right = side(right_, rise_);
    return {problem_, configuration, upstream_, downstream_};
  }

 private:
  static Decimal decimal(const Precise& x) { return Decimal::parse(x.str(80)); }
  static ExactSide side(const Water& water, const Precise& bed) {
    return {decimal(water.h), Motion::discharge, decimal(water.m), decimal(bed)};
  }

  void mirror() {
    std::swap(left_, right_);
    std::swap(upstream_, downstream_);
    for (Water* water : {&left_, &right_, &upstream_, &downstream_}) water->m = -water->m;
    rise_ = -rise_;
    if (problem_.gamma) problem_.gamma = six_digits(-problem_.gamma->value());
  }

  /// Margins in (0, 1) for a configuration's inequalities; one is tiny if that was asked for.
  template <std::size_t Count>
  std::array<Precise, Count> margins() {
    std::array<Precise, Count> result;
    for (Precise& margin : result) margin = uniform(0.02, 0.9, 0.5);
    const auto chosen = static_cast<std::size_t>(shrinking_draw(0, Count - 1, 0));
    if (near_boundary_) result.at(chosen) = log_uniform(1e-26, 1e-21, 1e-21);
    return result;
  }

  [[nodiscard]] Water at_froude(const Precise& froude) const {
    return {cbrt(m_ * m_ / (froude * froude)), m_};
  }
  static Water conjugate(const Water& w) {
    return {w.h * (sqrt(1 + 8 * w.m * w.m / pow(w.h, 3)) - 1) / 2, w.m};
  }

  /// The velocity that water loses in a wave that takes it from depth `ahead` to `behind`.
  static Precise slowing(const Precise& ahead, const Precise& behind) {
    if (behind <= ahead) return 2 * (sqrt(behind) - sqrt(ahead));
    return (behind - ahead) * sqrt((1 / behind + 1 / ahead) / 2);
  }
  static Water left_of(const Water& w, const Precise& h) {
    return {h, h * (w.m / w.h + slowing(h, w.h))};
  }
  static Water past_first_wave(const Water& w, const Precise& h) {
    return {h, h * (w.m / w.h - slowing(w.h, h))};
  }
  Precise nearby(const Precise& h) { return h * log_uniform(0.2, 5, 2); }
  Water right_of(const Water& w) {
    const Precise h = nearby(w.h);
    return {h, h * (w.m / w.h - slowing(h, w.h))};
  }

  /// The height of the step for which the closure joins two states.
  [[nodiscard]] std::optional<Precise> joining_step(const Water& from, const Water& to) const {
    if (problem_.closure == Closure::energy) {
      return (pow(from.m / from.h, 2) - pow(to.m / to.h, 2)) / 2 + from.h - to.h;
    }
    const Precise thrust = m_ * m_ * (1 / from.h - 1 / to.h) + (from.h * from.h - to.h * to.h) / 2;
    const Precise gamma = problem_.gamma ? Precise(problem_.gamma->text()) : Precise(sign(thrust));
    const Precise depth = (from.h + to.h - gamma * (to.h - from.h)) / 2;
    const Precise discriminant = depth * depth - 2 * gamma * thrust;
    if (discriminant <= 0) return std::nullopt;
    return 2 * thrust / (depth + sqrt(discriminant));
  }
  [[nodiscard]] Precise required_step(const Water& from, const Water& to) const {
    const std::optional<Precise> rise = joining_step(from, to);
    if (!rise) throw NoStep{};
    return *rise;
  }

  void flat() {
    const auto [slowness] = margins<1>();
    left_curve_inflow(at_froude(1 - slowness), 0.5);
    downstream_ = upstream_;
    right_ = right_of(downstream_);
  }

  void at_rest(bool still) {
    // Data at rest with terminating decimals, as a still solution is itself an exact tie.
    const auto [clearance] = margins<1>();
    const Precise low(six_digits(log_uniform(0.01, 100)).text());
    const Precise gap = low * Precise(clearance.str(6));
    left_ = upstream_ = {low, 0};
    right_ = downstream_ = {still ? gap : 0, 0};
    rise_ = still ? low - gap : low + gap;
    if (still) return;
    left_ = left_of(upstream_, nearby(low));
    const Precise h = nearby(low);
    right_ = {h, h * sqrt(h) * uniform(2.1, 5)};
  }

  /// `margin` is how far a shock is from standing still.
  void left_curve_inflow(const Water& trace, const Precise& margin) {
    upstream_ = trace;
    const Precise least = conjugate(trace).h;
    left_ = left_of(trace, least + margin * 3 * trace.h);
  }

  void from_left_curve(bool choked) {
    const auto [slowness, shock_speed, outflow] = margins<3>();
    left_curve_inflow(at_froude(1 - slowness), shock_speed);
    downstream_ = at_froude(choked ? 1 : 1 - outflow);
    rise_ = required_step(upstream_, downstream_);
    right_ = right_of(choked ? past_first_wave(downstream_, downstream_.h * (1 - outflow))
                             : downstream_);
  }

  void feed(const Precise& excess, bool may_be_sonic) {
    const bool sonic = may_be_sonic && chance(0.3);
    upstream_ = at_froude(sonic ? 1 : 1 + 3 * excess);
    left_ = sonic ? left_of(upstream_, upstream_.h * (1 + 3 * excess)) : upstream_;
  }

  void supercritical() {
    const auto [inflow, outflow, shock_speed] = margins<3>();
    feed(inflow, true);
    downstream_ = at_froude(1 + 3 * outflow);
    rise_ = required_step(upstream_, downstream_);
    right_ = right_of(past_first_wave(downstream_, conjugate(downstream_).h * (1 - shock_speed)));
  }

  Precise between(const Precise& a, const Precise& b, const Precise& margin) {
    return chance(0.5) ? a + (b - a) * margin : b + (a - b) * margin;
  }

  void standing_jump() {
    const auto [inflow, position] = margins<2>();
    feed(inflow, true);
    const Water fast = at_froude(uniform(1.05, 4, 2));
    rise_ = required_step(upstream_, fast);
    // The subcritical depth behind a jump that stands before the step, or else the critical one.
    const Water slowed = conjugate(upstream_);
    const auto too_low = [&](const Precise& h) {
      const Precise fallback = h > slowed.h ? -1e9 : 1e9;
      return joining_step(slowed, {h, m_}).value_or(fallback) - rise_;
    };
    Precise other_end = at_froude(1).h;
    if (too_low(other_end) > 0) {
      other_end = boost::math::tools::bisect(too_low, other_end, Precise(100 * other_end),
                                             boost::math::tools::eps_tolerance<Precise>(150))
                      .first;
    }
    downstream_ = {between(conjugate(fast).h, other_end, position), m_};
    right_ = right_of(downstream_);
  }

  void standing_jump_choked() {
    const auto [position, outflow] = margins<2>();
    feed(uniform(0.05, 0.5), false);
    downstream_ = at_froude(1);
    const Precise lowest = required_step(conjugate(upstream_), downstream_);
    rise_ = between(lowest, joining_step(upstream_, downstream_).value_or(10 * lowest), position);
    right_ = right_of(past_first_wave(downstream_, downstream_.h * (1 - outflow)));
  }

  bool near_boundary_;
  ExactProblem problem_;
  Precise m_;
  Precise rise_ = 0;
  Water left_;
  Water upstream_;
  Water downstream_;
  Water right_;
};

}  // namespace

std::optional<Planted> plant(Configuration configuration, ClosureKind kind, bool near_boundary) {
  try {
    return Builder(kind, near_boundary).build(configuration);
  } catch (const NoStep&) {
    return std::nullopt;
  }
}

}  // namespace stepwell::oracle::testing
