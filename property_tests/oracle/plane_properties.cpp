// Every flow in two dimensions, against the equations.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <random>

#include "plane_laws.hpp"
#include "stepwell/oracle/plane/proven_points.hpp"
#include "stepwell/verification/exact/mesh_rows.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::oracle::testing {
namespace {

using detail::to_rational;

struct PlaneTrial {
  std::string flags;
  int jumps = 0;  ///< that cross the row that is searched
  std::size_t solution = 1;

  [[nodiscard]] Case posed() const {
    const std::vector<std::string> words = split(flags, ' ');
    std::map<std::string, std::string> given;
    for (std::size_t k = 1; k < words.size(); k += 2) given[words[k]] = words[k + 1];
    return make_case(words[0], given);
  }
};

const std::vector<PlaneTrial> kPlaneTrials{
    {"thacker-planar"},
    {"thacker-planar --gravity 3 --time 41 --parameters amplitude=-0.2,radius=1.4,centre_y=2.3"},
    {"thacker-radial"},
    {"thacker-radial --parameters amplitude=-0.1,depth=0.6,radius=1.5,centre_x=1.9"},
    {"vortex"},
    {"vortex --gravity 2 --time 3 --parameters swirl=-1.1,radius=0.9,stream_x=-0.2,depth=1.5"},
    {"vortex-rotating"},
    {"vortex-rotating --time 0.7 --parameters coriolis=-3,radius=0.8"},
    {"drift"},
    {"drift --parameters manning=0,darcy=0.3,u=-2,coriolis=-1"},
    {"drift --parameters manning=0,chezy=20"},
    {"drift --parameters manning=0,linear_drag=0.1"},
    {"lake-islands", 3},
    {"simple-wave --angle 37"},
    {"lake-emerged --domain 7,13,0,5"},
    {"dam-break --angle 30 --left v=0.5 --right v=-1", 3},
    {"dam-break --angle 163.7 --closure energy --left v=-2 --right v=-2", 2},
    {"stoker --normal 3,-1 --right v=0.1", 2},
    {"ritter --normal -2,1 --left v=0.3 --right v=9"},
    {"dry-middle --angle 10 --left v=1 --right v=-1"},
    {"three-solutions --angle -20 --time 0.3 --left v=1", 4, 1},
    {"three-solutions --angle 140 --time 0.3 --left v=1", 3, 3}};

/// Of a rational that has an end in decimals.
Decimal decimal_of(const mpq_class& number) {
  return Decimal::parse(mpz_class(number * detail::power_of_ten(80)).get_str() + "e-80");
}

/// What `reference` prints, at 60 digits.
PlaneClaim<mpq_class> proven_claim(const PlaneTrial& trial) {
  return [posed = trial.posed(), trial](const std::array<mpq_class, 3>& event) {
    Case then = posed;
    then.time = decimal_of(event[2]);
    const auto [h, mx, my, b] =
        reference::proven_points(then, trial.solution - 1, 60)->at({event[0], event[1]});
    const auto read = [](const std::string& text) { return to_rational(Decimal::parse(text)); };
    return std::array{read(h), read(mx), read(my), read(b)};
  };
}

PlaneClaim<double> quick_claim(const PlaneTrial& trial) {
  return [posed = trial.posed(), trial,
          known = std::map<double, std::pair<stepwell::Problem, ExactSolution>>()](
             const std::array<double, 3>& event) mutable {
    if (!known.contains(event[2])) {
      posed.time = Decimal::from_double(event[2]);
      known[event[2]] = {pose(posed), pose(posed).solve().at(trial.solution - 1)};
    }
    const auto& [problem, exact] = known.at(event[2]);
    const Water water = exact.at({event[0], event[1]});
    return std::array{water.h, water.mx, water.my, problem.bed({event[0], event[1]})};
  };
}

/// At the case's time: at random, and inside each fan, however narrow.
std::vector<std::array<mpq_class, 3>> events_of(const Case& posed, std::size_t count = 40) {
  std::mt19937 random(2);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same places on every run
  const auto within = [&](const Extent& side) {
    return mpq_class(side.from +
                     side.length() * (0.1 + 0.8 * static_cast<double>(random()) / 0x1p32));
  };
  const Domain domain = pose(posed).domain;
  std::vector<std::array<mpq_class, 3>> events(is_riemann(posed) ? 8 : count);
  for (auto& event : events) event = {within(domain.x), within(*domain.y), to_rational(posed.time)};
  if (!is_riemann(posed)) return events;
  const Turn turn = pose(posed).turn.value();
  for (const Solution<double>& exact : exact_solutions(posed)) {
    for (const Wave<double>& wave : exact.waves) {
      if (wave.kind != WaveKind::rarefaction) continue;
      const double run = std::lerp(wave.slowest, wave.fastest, 0.4) * posed.time.value();
      events.push_back({turn.origin.x + run * turn.normal.x, turn.origin.y + run * turn.normal.y,
                        to_rational(posed.time)});
    }
  }
  return events;
}

double greatest_residual(const PlaneClaim<mpq_class>& claim, const Case& posed,
                         std::size_t count = 40) {
  std::map<std::string, mpq_class> forcing;
  for (const auto& [key, value] : posed.parameters) forcing[key] = to_rational(value);
  const mpq_class gravity = to_rational(posed.problem.gravity);
  double greatest = 0;
  for (const auto& event : events_of(posed, count))
    greatest = std::max(greatest, smooth_residual(claim, gravity, forcing, event));
  return greatest;
}

Jumps jumps_of(const PlaneClaim<double>& claim, const Case& posed) {
  const Domain domain = pose(posed).domain;
  return jumps_along_x(
      claim, posed.problem.gravity.value(),
      {domain.x.from, domain.y->from + 0.613 * domain.y->length(), posed.time.value()},
      domain.x.to);
}

TEST(PlaneLaws, HoldForTheProvenDigits) {
  for (const PlaneTrial& trial : kPlaneTrials)
    EXPECT_LT(greatest_residual(proven_claim(trial), trial.posed()), 1e-35) << trial.flags;
}

TEST(PlaneLaws, HoldAcrossEveryJump) {
  for (const PlaneTrial& trial : kPlaneTrials) {
    const Jumps jumps = jumps_of(quick_claim(trial), trial.posed());
    EXPECT_EQ(jumps.count, trial.jumps) << trial.flags;
    EXPECT_LT(jumps.residual, 1e-8) << trial.flags;
  }
}

TEST(PlaneLaws, TheQuickPathHasTheProvenValues) {
  for (const PlaneTrial& trial : kPlaneTrials) {
    const PlaneClaim<mpq_class> proven = proven_claim(trial);
    const PlaneClaim<double> quick = quick_claim(trial);
    const Case posed = trial.posed();
    for (const auto& event : events_of(posed)) {
      const auto exact = proven(event);
      const auto rounded = quick({event[0].get_d(), event[1].get_d(), posed.time.value()});
      // Some ten roundings, of values and slopes of up to ten.
      for (std::size_t k = 0; k < exact.size(); ++k)
        EXPECT_NEAR(rounded[k], exact[k].get_d(), 2e-14) << trial.flags;
    }
  }
}

TEST(PlaneLaws, NoticeAMisprintInTheTwentiethDigit) {
  const mpq_class misprint("100000000000000000001/100000000000000000000");
  for (const PlaneTrial& trial : kPlaneTrials) {
    // These are constant between their jumps, where alone a misprint shows.
    if (trial.flags.starts_with("three")) continue;
    const bool is_lake = trial.flags.starts_with("lake");
    // Under linear friction a uniform stream may have any depth.
    if (trial.flags.ends_with("linear_drag=0.1")) continue;
    for (const std::size_t column : is_lake ? std::vector{0UL, 3UL} : std::vector{0UL, 1UL, 2UL}) {
      const auto wrong = [&, claim = proven_claim(trial)](const std::array<mpq_class, 3>& event) {
        std::array<mpq_class, 4> state = claim(event);
        state[column] *= misprint;
        return state;
      };
      EXPECT_GT(greatest_residual(wrong, trial.posed()), 1e-30) << trial.flags << ", " << column;
    }
  }
}

// Flows on a line, as channels. They are slower to prove, so each is tried at a few places.
TEST(PlaneLaws, HoldUnderForcingAndNoticeAMisprint) {
  constexpr std::size_t kPlaces = 3;
  const mpq_class misprint("100000000000000000001/100000000000000000000");
  for (const char* flags :
       {"friction-front --domain 0,100,0,1",
        "friction-front --domain 0,100,0,1 --parameters manning=0,darcy=0.1,direction=-1",
        "friction-front --domain 0,100,0,1 --parameters manning=0,linear_drag=0.1",
        "sampson --domain 0,10000,0,1", "rain-sheet --domain 0,100,0,1",
        "rain-sheet --domain 3,50,0,1 --parameters manning=0,chezy=15", "tide --domain 0,40,0,1",
        "tide --domain 0,40,0,1 --time 11 --parameters direction=-1,amplitude=-0.2",
        "carrier-greenspan --domain 0,120,0,1"}) {
    const PlaneTrial trial{flags};
    std::map<std::array<mpq_class, 3>, std::array<mpq_class, 4>> known;
    const auto claim = [&, proven = proven_claim(trial)](const std::array<mpq_class, 3>& event) {
      if (!known.contains(event)) known[event] = proven(event);
      return known[event];
    };
    EXPECT_LT(greatest_residual(claim, trial.posed(), kPlaces), 1e-35) << flags;
    for (const std::size_t column : {0UL, 1UL}) {
      const auto wrong = [&](const std::array<mpq_class, 3>& event) {
        std::array<mpq_class, 4> state = claim(event);
        state[column] *= misprint;
        return state;
      };
      EXPECT_GT(greatest_residual(wrong, trial.posed(), kPlaces), 1e-30) << flags << column;
    }
  }
}

TEST(PlaneLaws, NoticeCoriolisOfTheWrongSign) {
  for (const char* name : {"drift", "vortex-rotating"}) {
    const PlaneTrial mirrored{std::string(name) + " --parameters coriolis=-0.2"};
    const PlaneTrial trial{std::string(name) + " --parameters coriolis=0.2"};
    EXPECT_GT(greatest_residual(proven_claim(mirrored), trial.posed(), 3), 0.01) << name;
  }
}

TEST(PlaneLaws, NoticeAVelocityAlongTheDamThatJumpsInTheWrongPlace) {
  const PlaneTrial trial{"dam-break --angle 0"};
  // The step is at 0, the contact near 0.8 and the shock near 1.9.
  for (const double place : {0.0, 0.5, 1.3}) {
    const auto wrong = [&, claim = quick_claim(trial)](const std::array<double, 3>& event) {
      std::array<double, 4> state = claim(event);
      state[2] = event[0] < place * event[2] ? 1e-3 * state[0] : 0;
      return state;
    };
    EXPECT_GT(jumps_of(wrong, trial.posed()).residual, 1e-5) << place;
  }
}

TEST(PlaneLaws, NoticeAMisprintAtAJump) {
  for (const PlaneTrial& trial : kPlaneTrials) {
    if (trial.jumps == 0) continue;
    const auto wrong = [claim = quick_claim(trial)](const std::array<double, 3>& event) {
      std::array<double, 4> state = claim(event);
      state[0] *= 1.01;
      return state;
    };
    EXPECT_GT(jumps_of(wrong, trial.posed()).residual, 1e-6) << trial.flags;
  }
}

}  // namespace
}  // namespace stepwell::oracle::testing
