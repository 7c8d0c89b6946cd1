#include "stepwell/verification/study/best_fit.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "stepwell/oracle/solve.hpp"
#include "stepwell/verification/problems/problem.hpp"

namespace stepwell {
namespace {

Case with_relation(Case posed, Closure closure, std::optional<double> gamma = std::nullopt) {
  posed.problem.closure = closure;
  posed.problem.gamma.reset();
  if (gamma) posed.problem.gamma = oracle::Decimal::from_double(*gamma);
  return posed;
}

bool converges(Verdict verdict) {
  return verdict == Verdict::converges || verdict == Verdict::converges_with_spike;
}

/// The measured fluxes at the step against those of grh, as a function of γ.
class Misfit {
 public:
  Misfit(const Case& posed, const Assessment& measured)
      : riemann_(oracle::to_double(with_relation(posed, Closure::grh).problem)),
        posed_(posed),
        evidence_(*measured.evidence),
        tolerance_(measured.tolerance) {}

  /// The largest gap, in units of its estimate's uncertainty plus the tolerance. Up to 1, the
  /// profiles allow this γ.
  double operator()(double gamma) const {
    oracle::RiemannProblem<double> riemann = riemann_;
    riemann.gamma = gamma;
    double least = HUGE_VAL;
    try {
      for (const oracle::Solution<double>& exact : oracle::solve(riemann)) {
        least = std::min(least, std::max(gap(StepSide(posed_, exact, -1), evidence_.left),
                                         gap(StepSide(posed_, exact, 1), evidence_.right)));
      }
    } catch (const oracle::Unsolved&) {
      // The neighbouring values of γ stand in for this one.
    }
    return least;
  }

 private:
  [[nodiscard]] double gap(const StepSide& side, const SideLimit& limit) const {
    const auto one = [&](const Estimate& measured, double exact, double scale) {
      return std::abs(measured.value - exact) / (measured.uncertainty + tolerance_ * scale);
    };
    double worst = 0;
    for (const State<Estimate>& flux : {limit.trace_flux, limit.balance_flux}) {
      worst = std::max({worst, one(flux.h, side.exact_flux().h, side.flux_scale().h),
                        one(flux.m, side.exact_flux().m, side.flux_scale().m)});
    }
    return worst;
  }

  oracle::RiemannProblem<double> riemann_;
  const Case& posed_;
  Evidence evidence_;
  double tolerance_;
};

struct GammaRange {
  double best = 0;
  double low = 0;
  double high = 0;

  [[nodiscard]] Estimate around(double gamma) const {
    return {gamma, std::max(gamma - low, high - gamma)};
  }
};

/// The misfit has kinks, and jumps where the configuration changes, so it is scanned on ever finer
/// grids. The range holds every allowed γ that was seen, widened to the next one refused.
GammaRange fit_gamma(const Misfit& misfit) {
  constexpr int kPoints = 100;
  constexpr int kZooms = 3;
  double best = 0;
  double least = misfit(best);
  GammaRange range{0, HUGE_VAL, -HUGE_VAL};
  double spacing = 1.0 / kPoints;
  for (int zoom = 0; zoom < kZooms; ++zoom, spacing /= kPoints) {
    const double centre = best;
    for (int k = -kPoints; k <= kPoints; ++k) {
      const double gamma = std::clamp(centre + k * spacing, -1.0, 1.0);
      const double value = misfit(gamma);
      if (value < least) std::tie(least, best) = std::pair(value, gamma);
      if (value <= 1) range = {0, std::min(range.low, gamma), std::max(range.high, gamma)};
    }
  }
  const auto edge = [&](double inside, double direction) {
    const double outside = std::clamp(inside + direction / kPoints, -1.0, 1.0);
    return detail::last_true([&](double gamma) { return misfit(gamma) <= 1; }, inside, outside, 20)
        .second;
  };
  // Six decimals are all that the finest grid holds.
  return {std::round(best * 1e6) / 1e6, edge(std::min(range.low, best), -1),
          edge(std::max(range.high, best), 1)};
}

class Search {
 public:
  Search(const Case& posed, std::span<const Profile> profiles, double tolerance)
      : posed_(posed), profiles_(profiles), tolerance_(tolerance) {}

  BestFit run() {
    const double rise = posed_.problem.right.b.value() - posed_.problem.left.b.value();
    const double sign = std::copysign(1.0, rise);
    const std::optional<Verdict> by_sign = judge(with_relation(posed_, Closure::grh));
    const std::optional<Verdict> by_energy = judge(with_relation(posed_, Closure::energy));
    if (!nearest_) return {};

    // The exact solution says where to read the plateaus, so the fit is repeated on its own result.
    GammaRange range;
    std::optional<Verdict> by_fit;
    for (int pass = 0; pass < 2; ++pass) {
      range = fit_gamma(Misfit(posed_, *nearest_));
      by_fit = judge(with_relation(posed_, Closure::grh, range.best));
    }
    // The mean of the two surfaces is a relation that codes really use, and has nothing to fit.
    if (range.low <= 0 && 0 <= range.high) {
      const std::optional<Verdict> by_mean = judge(with_relation(posed_, Closure::grh, 0));
      if (by_mean && converges(*by_mean)) std::tie(range.best, by_fit) = std::pair(0.0, by_mean);
    }

    std::vector<StepFit> fits;
    const bool sign_in_range = by_fit && range.low <= sign && sign <= range.high;
    if (by_sign) {
      fits.push_back(
          {Closure::grh, sign_in_range ? range.around(sign) : Estimate{sign, 0}, true, *by_sign});
    }
    if (by_energy) {
      const bool is_asked = !detail::has_gamma(posed_.problem.closure);
      fits.insert(is_asked ? fits.begin() : fits.end(),
                  {.closure = Closure::energy, .verdict = *by_energy});
    }
    const bool adds_nothing =
        by_sign && sign_in_range && (converges(*by_sign) || !converges(*by_fit));
    if (by_fit && !adds_nothing) {
      fits.push_back({Closure::grh, range.around(range.best), false, *by_fit});
    }
    std::ranges::stable_partition(fits, converges, &StepFit::verdict);
    if (std::ranges::any_of(fits, converges, &StepFit::verdict)) return {fits};
    return {.fits = {}, .all_ruled_out = fits.empty() && !undecided_};
  }

 private:
  /// The verdict against one relation, or nothing if the profiles are not consistent with it.
  std::optional<Verdict> judge(const Case& candidate) {
    Assessment assessment;
    try {
      assessment = assess(candidate, profiles_, tolerance_);
    } catch (const InputError&) {
      if (!candidate.problem.gamma) throw;
      return std::nullopt;  // this γ has no solution
    } catch (const oracle::Unsolved&) {
      undecided_ = true;
      return std::nullopt;
    }
    undecided_ |= assessment.verdict == Verdict::inconclusive;
    if (!assessment.evidence) return std::nullopt;
    if (!nearest_ || assessment.evidence->deviation < nearest_->evidence->deviation) {
      nearest_ = assessment;
    }
    if (assessment.verdict == Verdict::wrong_limit ||
        assessment.evidence->least_deviation > tolerance_) {
      return std::nullopt;
    }
    return assessment.verdict;
  }

  const Case& posed_;
  std::span<const Profile> profiles_;
  double tolerance_;
  std::optional<Assessment> nearest_;
  bool undecided_ = false;
};

}  // namespace

BestFit find_best_fit(const Case& posed, std::span<const Profile> profiles, double tolerance) {
  if (is_plane(posed)) return {.fits = {}, .is_flat = !pose(posed).piece};
  if (!is_riemann(posed) || pose(posed).steps.empty()) {
    return {.fits = {}, .is_flat = true};
  }
  if (profiles.size() < 3 || !std::ranges::all_of(profiles, &Profile::has_discharge)) return {};
  return Search(posed, profiles, tolerance).run();
}

}  // namespace stepwell
