// What the profiles show at the step, where a Riemann problem allows a sharper test than elsewhere.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "stepwell/verification/verdict/step/causes.hpp"
#include "stepwell/verification/verdict/step/spike.hpp"

namespace stepwell::detail {
namespace {

/// To convict, the tolerance must be passed by this many uncertainties, as these are only
/// estimates.
constexpr double kConvictionMargin = 2;
/// To acquit, the best estimate must be within the tolerance and its whole range within this many.
constexpr double kWidestRange = 10;
/// A captured shock overshoots in m, and looks like a spike until it is this many cells away.
constexpr double kShockCells = 8;
/// A wave that is held at the step lies within this many cells of it.
constexpr std::size_t kHeldCells = 8;
/// It may be filling more slowly now than it did over the run as a whole.
constexpr double kDriftMargin = 4;
/// A sound open end sends back a few per cent of a shock that leaves, and a wall all of it.
constexpr double kSoundReflection = 0.25;
/// Where no step needs settling to the tolerance, an error that is heading to zero is enough once
/// it could hide no more than this many tolerances.
inline constexpr double kFlatResolution = 200;

enum class Spike { none, unclear, stays };

}  // namespace

class StepWitness : public Specialist {
 public:
  explicit StepWitness(const Hearing& hearing);

  [[nodiscard]] State<double> scale() const override { return left_.state_scale(); }
  [[nodiscard]] Standard standard() const override {
    return {tolerance_, excuses(), shortfall_ <= 1};
  }
  [[nodiscard]] Evidence evidence() const override { return evidence_; }

  [[nodiscard]] std::optional<std::string> accusation() const override {
    if (regions_.empty()) return std::nullopt;
    if (is_flat()) return "";
    return fmt::format("the fluxes at the step settle at least {:.2g}% from the exact ones; ",
                       100 * evidence_.least_deviation);
  }

  [[nodiscard]] Finding conclude(const DomainFindings& domain) const override {
    return is_flat() ? judge_flat_bed(domain) : judge_step();
  }

  void explain(const Yardstick& yardstick, const DomainFindings& domain, Evidence& evidence,
               Finding& finding) const override {
    const Conservation conservation = ladder_.back()->has_discharge
                                          ? read_conservation(posed_, exact_, ladder_, tolerance_)
                                          : Conservation();
    const Symptoms symptoms{posed_,    exact_, ladder_,      evidence,
                            yardstick, domain, conservation, tolerance_};
    evidence.other_time = conservation.time;
    if (auto fault = contradiction(symptoms)) {
      finding = {Verdict::inconclusive, std::move(*fault)};
    } else if (const auto cause = likely_cause(symptoms, finding.verdict == Verdict::wrong_limit)) {
      finding.reason += ". Likely cause: " + *cause;
    }
    if (finding.verdict == Verdict::wrong_limit && !is_flat() && !regions_.empty())
      finding.reason += ". To cure a fault at the step, see docs/cure.md";
  }

 private:
  [[nodiscard]] bool is_flat() const { return exact_.configuration == oracle::Configuration::flat; }

  [[nodiscard]] Finding judge_flat_bed(const DomainFindings& domain) const {
    const double coarseness =
        std::min(shortfall_, domain.resolution / (kFlatResolution * tolerance_));
    if (coarseness > 1) return too_coarse(domain, coarseness);
    if (shortfall_ > 1 && !may_be_right_ && evidence_.deviation > domain.resolution) {
      return undecided("the fluxes through the initial jump are still off", shortfall_);
    }
    return acquit("");
  }

  [[nodiscard]] Finding judge_step() const {
    if (shortfall_ > 1) {
      if (!std::isfinite(shortfall_))
        return undecided("the plateaus beside the step span too few cells to be read", 4);
      return undecided(fmt::format("the fluxes at the step are {:.2g}% from the exact ones, and "
                                   "could yet settle anywhere from {:.2g}% to {:.2g}%",
                                   100 * evidence_.deviation, 100 * evidence_.least_deviation,
                                   100 * evidence_.most_deviation),
                       shortfall_);
    }
    const std::string at_step =
        fmt::format(", and the fluxes at the step settle within {:.2g}% of the exact ones",
                    100 * evidence_.most_deviation);
    if (spike() != Spike::unclear) return acquit(at_step);
    return undecided(acquit(at_step).reason + ", but whether a spike stays is not yet clear", 4);
  }

  [[nodiscard]] Finding acquit(const std::string& at_step) const {
    const std::string reason = "the error is heading to zero everywhere" + at_step;
    if (spike() != Spike::stays) return {Verdict::converges, reason};
    return {Verdict::converges_with_spike,
            fmt::format("{}, but m keeps a spike of {:.3g} at x = {}", reason, peak().value,
                        posed_.step_at.text())};
  }

  /// For a wave that has not yet left the step, and for reflections from the ends.
  [[nodiscard]] std::vector<Excuse> excuses() const;
  [[nodiscard]] double transient_on(const StepSide& side) const;
  [[nodiscard]] double caught_flux() const;
  [[nodiscard]] double layer_drift() const;
  void weigh(const StepSide& side, const SideLimit& limit);
  /// The limit of the largest departure of m in the cells at the step.
  [[nodiscard]] Estimate peak() const;
  [[nodiscard]] Spike spike() const;

  const Case& posed_;
  const oracle::Solution<double>& exact_;
  Ladder ladder_;
  StepSide left_;
  StepSide right_;
  double tolerance_;
  Evidence evidence_;
  std::vector<Region> regions_;  ///< where the fluxes that are proven wrong put the limit off
  double shortfall_ = 0;         ///< up to 1, the fluxes are right
  bool may_be_right_ = true;     ///< they are within their own doubt of the exact ones
};

std::unique_ptr<Specialist> step_specialist(const Hearing& hearing) {
  return std::make_unique<StepWitness>(hearing);
}

StepWitness::StepWitness(const Hearing& hearing)
    : posed_(hearing.posed),
      exact_(*hearing.exact.waves),
      ladder_(hearing.ladder),
      left_(posed_, exact_, -1),
      right_(posed_, exact_, 1),
      tolerance_(hearing.tolerance) {
  evidence_.left = left_.measure(ladder_);
  evidence_.right = right_.measure(ladder_);
  weigh(left_, evidence_.left);
  weigh(right_, evidence_.right);
  shortfall_ = std::max(evidence_.deviation, evidence_.most_deviation / kWidestRange) / tolerance_;
  evidence_.discharge =
      std::ranges::min({evidence_.left.trace.m, evidence_.right.trace.m,
                        evidence_.left.balance_flux.h, evidence_.right.balance_flux.h},
                       {}, &Estimate::uncertainty);
  // A fan's invariant cannot tell whether the fan reaches the step; the balance can.
  for (const SideLimit* side : {&evidence_.left, &evidence_.right}) {
    const Estimate& balance = side->balance_flux.h;
    if (std::abs(balance.value - evidence_.discharge.value) >
        3 * (balance.uncertainty + evidence_.discharge.uncertainty)) {
      evidence_.discharge = balance;
    }
  }
  evidence_.spike = measure_spike(ladder_, posed_.step_at.value(), evidence_.discharge);
  if (!left_.may_hold_reflection() && !right_.may_hold_reflection()) evidence_.regions = regions_;
}

std::vector<Excuse> StepWitness::excuses() const {
  const double width = width_at_step(*ladder_.back(), posed_.step_at.value());
  const double scale = left_.state_scale().m;
  std::vector<Excuse> all;
  if (exact_.configuration != oracle::Configuration::flat) {
    const double most = std::max(left_.transient(width) * left_.flux_scale().h,
                                 right_.transient(width) * right_.flux_scale().h);
    // A thin feed can be lost whole, and leave nothing at the step to show for it.
    const double feed = std::abs(exact_.step_left.m) < most ? 2 * std::abs(exact_.step_left.m) : 0;
    // The depth that it would have added is its discharge over the speed of the side that it feeds.
    const double depth =
        feed / std::min(left_.own_speed_, right_.own_speed_) / left_.state_scale().h;
    const double held =
        std::max(std::min(most / scale, kDriftMargin * layer_drift()), caught_flux() / scale);
    all.push_back(
        {posed_.x_min.value(), posed_.x_max.value(), std::max({feed / scale, depth, held})});
    // The water that a slow shock holds back is missing at the step itself, and moves each shock.
    const double time = posed_.time.value();
    for (const StepSide* side : {&left_, &right_}) {
      for (const oracle::Wave<double>& shock : side->shocks_) {
        const double x = posed_.step_at.value() + shock.slowest * time;
        all.push_back({x, x, held, false, left_.speed_ * time});
      }
    }
  }
  for (const StepSide* side : {&left_, &right_}) {
    if (const auto& reflection = side->reflection()) {
      all.push_back(
          {reflection->x_from, reflection->x_to, kSoundReflection * reflection->strength, true});
    }
  }
  return all;
}

/// A slow wave on one side also holds back the discharge to the other, where it may weigh more. A
/// thin feed can be lost whole, and then made up for.
double StepWitness::transient_on(const StepSide& side) const {
  const StepSide& other = &side == &left_ ? right_ : left_;
  const double width = width_at_step(*ladder_.back(), posed_.step_at.value());
  double held_back = other.transient(width) * other.flux_scale().h;
  // Water that the step should block can slop over it while a near vacuum fills.
  if (exact_.configuration != oracle::Configuration::blocked) {
    held_back = std::min(held_back, 2 * std::abs(exact_.step_left.m));
  }
  return std::max({side.transient(width), other.transient(width),
                   std::max(held_back, caught_flux()) / side.flux_scale().h});
}

/// As a discharge. The step passes the error on to the other side, where it may be greater.
double StepWitness::caught_flux() const {
  if (is_flat()) return 0;
  return 2 * std::max(left_.caught_shock(*ladder_.back()) * left_.flux_scale().h,
                      right_.caught_shock(*ladder_.back()) * right_.flux_scale().h);
}

/// A finer mesh is the same run carried on for longer. So what the cells at the step have gained
/// from one mesh to the next is the flux that a wave held there keeps from the rest.
double StepWitness::layer_drift() const {
  if (ladder_.size() < 2) return HUGE_VAL;
  const Profile& coarse = *ladder_[ladder_.size() - 2];
  const Profile& fine = *ladder_.back();
  const double step_at = posed_.step_at.value();
  const std::size_t before = first_cell_right_of(coarse, step_at);
  const std::size_t after = first_cell_right_of(fine, step_at);
  if (std::min({before, after, coarse.cells() - before, fine.cells() - after}) < kHeldCells) {
    return HUGE_VAL;
  }
  const State<double> scale = left_.state_scale();
  const double speed = scale.m / scale.h;
  double gain = 0;
  for (std::size_t k = 0; k < 2 * kHeldCells; ++k) {
    const State<double>& was = coarse.states[before + k - kHeldCells];
    const State<double>& is = fine.states[after + k - kHeldCells];
    gain += std::max(std::abs(is.h - was.h), std::abs(is.m - was.m) / speed);
  }
  const double later = posed_.time.value() * (1 / fine.width[after] - 1 / coarse.width[before]);
  return later > 0 ? gain / later / scale.m : HUGE_VAL;
}

/// Either witness can convict, and only the more certain one can acquit.
void StepWitness::weigh(const StepSide& side, const SideLimit& limit) {
  const double transient = transient_on(side);
  bool trace_is_wrong = false;
  std::vector<Region> by_balance;
  State<Estimate> wholes = side.whole_balance(ladder_);
  State<Estimate> traces = limit.trace_flux;
  State<Estimate> balances = limit.balance_flux;
  if (!ladder_.back()->has_discharge) {
    // Depths give the mass flux only by the balance, and the momentum flux only by the trace.
    traces.h = balances.h;
    balances.m = wholes.m = traces.m;
  }
  for (const auto& [quantity, exact, scale, trace, balance, whole] :
       {std::tuple("h", side.exact_flux().h, side.flux_scale().h, traces.h, balances.h, wholes.h),
        std::tuple("m", side.exact_flux().m, side.flux_scale().m, traces.m, balances.m,
                   wholes.m)}) {
    const auto is_wrong = [&, truth = exact, size = scale](const Estimate& witness) {
      const double least =
          (std::abs(witness.value - truth) - kConvictionMargin * witness.uncertainty) / size -
          transient;
      evidence_.least_deviation = std::max(evidence_.least_deviation, least);
      return least > tolerance_;
    };
    const bool has_both = ladder_.back()->has_discharge;
    const bool is_mass = quantity == std::string_view("h");
    trace_is_wrong |= is_wrong(trace) && (has_both || !is_mass);
    if (is_wrong(balance) && (has_both || is_mass)) {
      by_balance.push_back(side.gain(quantity, {balance.value - exact, balance.uncertainty}));
    }
    Estimate best = trace.uncertainty < balance.uncertainty ? trace : balance;
    // A wave that leaves the step fades faster than any power, and a power law through its turning
    // point overshoots. The whole balance has no such point, and may narrow the range.
    if (std::abs(whole.value - best.value) < best.uncertainty &&
        std::abs(whole.value - exact) < std::abs(best.value - exact) &&
        2 * whole.uncertainty < best.uncertainty) {
      best = whole;
    }
    // A witness that has settled far off bars an acquittal, even where a slow wave excuses it.
    for (const Estimate& witness : {trace, balance}) {
      const double least = std::abs(witness.value - exact) - kWidestRange * witness.uncertainty;
      if (least > kWidestRange / 2 * tolerance_ * scale) best = witness;
    }
    const double gap = std::abs(best.value - exact);
    evidence_.deviation = std::max(evidence_.deviation, gap / scale);
    evidence_.most_deviation = std::max(evidence_.most_deviation, (gap + best.uncertainty) / scale);
    may_be_right_ &= gap <= best.uncertainty + tolerance_ * scale;
  }
  evidence_.deviation = std::max(evidence_.deviation, evidence_.least_deviation);
  evidence_.most_deviation = std::max(evidence_.most_deviation, evidence_.least_deviation);
  if (trace_is_wrong) {
    regions_.push_back(side.plateau_offset(limit));
  } else {
    regions_.insert(regions_.end(), by_balance.begin(), by_balance.end());
  }
}

Estimate StepWitness::peak() const {
  const bool standing_jump = exact_.configuration == oracle::Configuration::standing_jump ||
                             exact_.configuration == oracle::Configuration::standing_jump_choked;
  return measure_peak(ladder_, posed_.step_at.value(), exact_.step_left.m, standing_jump);
}

Spike StepWitness::spike() const {
  const Estimate height = peak();
  const double threshold =
      kSpikeTolerances * tolerance_ * std::max(left_.flux_scale().h, right_.flux_scale().h);
  const bool may_be_zero = height.value <= std::min(threshold, height.uncertainty);
  if (height.value + height.uncertainty <= (may_be_zero ? kWidestRange : 1) * threshold) {
    return Spike::none;
  }
  const double clearance =
      kShockCells * width_at_step(*ladder_[ladder_.size() - 2], posed_.step_at.value());
  const bool stays = height.value - height.uncertainty > threshold &&
                     std::min(left_.shock_distance(), right_.shock_distance()) > clearance;
  return stays ? Spike::stays : Spike::unclear;
}

}  // namespace stepwell::detail
