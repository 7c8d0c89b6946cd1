#include "stepwell/verification/verdict/tests/survey.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/support/parallel.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::test {
namespace {

enum class Ground { wet, dry, sonic, step };

Case draw_case(std::uint64_t seed, std::size_t index, Ground ground) {
  using oracle::Configuration;
  if (ground == Ground::step) {
    const auto configuration = static_cast<Configuration>(1 + index / 4 % (kConfigurations - 1));
    return draw_problem(seed, index, configuration, Closure::grh).problem;
  }
  for (std::size_t attempt = 0;; ++attempt) {
    Case posed =
        draw_problem(seed, 1000 * index + attempt, Configuration::flat, Closure::grh).problem;
    const oracle::Solution<double> exact = exact_solutions(posed).front();
    const bool is_sonic = std::ranges::any_of(
        exact.waves, [](const auto& wave) { return wave.slowest < 0 && wave.fastest > 0; });
    if (exact.flags.dry == (ground == Ground::dry) && (is_sonic || ground != Ground::sonic)) {
      return posed;
    }
  }
}

Ground ground_in_turn(std::size_t turn) {
  return turn % 2 == 0 ? Ground::wet : turn % 4 == 1 ? Ground::dry : Ground::step;
}

std::vector<Profile> run(const Case& posed, const StandIn& design,
                         std::initializer_list<std::size_t> meshes) {
  std::vector<Profile> profiles;
  try {
    for (const std::size_t cells : meshes) {
      profiles.push_back(stand_in_solver(design).run(posed, cells));
    }
  } catch (const UnstableSolution&) {
    profiles.clear();
  }
  return profiles;
}

double departure(const Profile& faulty, const Profile& sound, double gravity) {
  constexpr std::size_t kStretches = 20;
  const std::size_t length = sound.cells() / kStretches;
  State<double> scale;
  std::vector<State<double>> sums(1);
  for (std::size_t j = 0; j < sound.cells(); ++j) {
    const auto [h, m] = sound.states[j];
    scale = {std::max(scale.h, h), std::max(scale.m, std::abs(m) + h * std::sqrt(gravity * h))};
    sums.push_back({sums.back().h + std::abs(faulty.states[j].h - h),
                    sums.back().m + std::abs(faulty.states[j].m - m)});
  }
  double worst = 0;
  for (std::size_t j = length; j < sums.size(); ++j) {
    worst = std::max({worst, (sums[j].h - sums[j - length].h) / scale.h,
                      (sums[j].m - sums[j - length].m) / scale.m});
  }
  return worst / static_cast<double>(length);
}

/// From the faulty solver's profiles on two meshes.
double measure_offset(const LabelledStudy& study, std::span<const Profile> faulty) {
  StandIn twin = study.design;
  twin.fault = Fault::none;
  const std::vector<Profile> sound = run(study.posed, twin, {faulty[0].cells(), faulty[1].cells()});
  if (sound.empty()) return 0;
  const double gravity = study.posed.problem.gravity.value();
  const double coarse = departure(faulty[0], sound[0], gravity);
  const double fine = departure(faulty[1], sound[1], gravity);
  // What is still falling may all go: at order 1/2, 2.4 times the last fall is yet to come.
  return fine - 2.4 * std::max(0.0, coarse - fine);
}

}  // namespace

LabelledStudy sound_study(std::uint64_t seed, std::size_t index) {
  LabelledStudy study{draw_case(seed, index, ground_in_turn(index)),
                      sound_stand_ins()[(index + index / 28) % sound_stand_ins().size()]};
  study.profiles = run(study.posed, study.design, {200, 400, 800, 1600});
  return study;
}

LabelledStudy faulty_study(std::uint64_t seed, std::size_t index) {
  const Fault fault = faults()[index % faults().size()];
  Ground ground = ground_in_turn(index / faults().size());
  if (fault == Fault::dry_cut_off || fault == Fault::depth_floor) ground = Ground::dry;
  if (fault == Fault::no_entropy_fix) ground = Ground::sonic;
  if (fault == Fault::reconstructed_step) ground = Ground::step;
  LabelledStudy study{draw_case(seed, index, ground),
                      with_fault(sound_stand_ins()[index % sound_stand_ins().size()], fault)};
  study.profiles = run(study.posed, study.design, {200, 400, 800, 1600});
  if (!study.profiles.empty())
    study.offset = measure_offset(study, std::span(study.profiles).last(2));
  return study;
}

int Tally::of(Verdict verdict) const { return counts.contains(verdict) ? counts.at(verdict) : 0; }

int Tally::total() const {
  int sum = 0;
  for (const auto& entry : counts) sum += entry.second;
  return sum;
}

Confusion survey(std::uint64_t seed, std::size_t studies) {
  Confusion confusion;
  std::mutex mutex;
  for_each_in_parallel(2 * studies, [&](std::size_t k) {
    const bool is_sound = k % 2 == 0;
    const LabelledStudy study = is_sound ? sound_study(seed, k / 2) : faulty_study(seed, k / 2);
    const Verdict verdict =
        study.profiles.empty() ? Verdict::unstable : assess(study.posed, study.profiles).verdict;
    const bool passes = verdict == Verdict::converges || verdict == Verdict::converges_with_spike;
    bool is_gross = study.offset >= kGrossOffset;
    // The sound twin's own ripples can pass for an offset, so a dispute goes to finer meshes.
    if (is_gross && passes) {
      const std::vector<Profile> finer = run(study.posed, study.design, {3200, 6400});
      is_gross = finer.empty() || measure_offset(study, finer) >= kGrossOffset;
    }
    const std::lock_guard lock(mutex);
    Tally& tally = is_sound ? confusion.sound : is_gross ? confusion.gross : confusion.slight;
    ++tally.counts[verdict];
    if (is_sound ? verdict == Verdict::wrong_limit : is_gross && passes) {
      tally.mistakes.push_back(study.design.name + ": " +
                               shell_command(problem_flags(study.posed)));
    }
  });
  return confusion;
}

}  // namespace stepwell::test
