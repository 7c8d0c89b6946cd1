// Each step's numbers on a spread of studies, against record.txt. The other tests say what is
// right; this one shows in a diff what a change has moved. STEPWELL_RECORD=1 writes the file anew.

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <cstdlib>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/problems/random_problems.hpp"
#include "stepwell/verification/study/study.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/steps.hpp"
#include "stepwell/verification/verdict/tests/made_up.hpp"
#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace stepwell::test {
namespace {

std::string inner_numbers(const Case& posed, const std::vector<Profile>& profiles,
                          std::size_t chosen) {
  const Problem problem = pose(posed);
  const ExactSolution exact = problem.solve().at(chosen);
  const std::vector<Field> fields = fields_of(profiles);
  std::vector<const Field*> ladder(fields.size());
  std::ranges::transform(fields, ladder.begin(), [](const Field& field) { return &field; });
  const detail::Comparison compared{posed, problem, exact, ladder, ladder, kDefaultTolerance, {}};
  const detail::Measurements measured = measure(compared);
  const detail::Allowance allowed = allow(compared, measured);
  const detail::Decision decided = decide(compared, measured, allowed);
  std::vector<double> numbers{measured.scale.h, measured.scale.m, measured.discharge_spread};
  const auto add = [&](std::initializer_list<double> more) { numbers.insert(numbers.end(), more); };
  if (const auto& step = measured.step) {
    add({step->caught_discharge, step->layer_drift, step->end_error,
         step->conservation.time.value_or(0), step->conservation.gravity.value_or(0)});
    for (const auto& end : step->ends)
      add({end ? end->offset + end->is_entering + 2 * end->repeats : -1});
    for (const SideLimit& side : step->limits)
      add({side.trace_flux.m.value, side.trace_flux.m.uncertainty, side.balance_flux.m.value,
           side.balance_flux.m.uncertainty});
    for (const detail::SideOfStep& side : step->sides)
      add({side.flux_size.h, side.flux_size.m, side.plateau_length, side.slowest});
    add({decided.fluxes->deviation, decided.fluxes->least, decided.fluxes->most,
         allowed.step_flux[0], allowed.step_flux[1]});
    for (const Region& region : decided.fluxes->regions)
      add({region.x_from, region.x_to, region.offset.value, region.offset.uncertainty});
  }
  for (const auto* list : {&decided.found.proven, &decided.found.doubtful,
                           &decided.found.stalled_fronts, &decided.found.ripples}) {
    // Sums, as a list may be long.
    Region all{0, 0, "", {0, 0}};
    for (const Region& one : *list)
      all = {
          all.x_from + one.x_from,
          all.x_to + one.x_to,
          "",
          {all.offset.value + one.offset.value, all.offset.uncertainty + one.offset.uncertainty}};
    if (!list->empty()) add({all.x_from, all.x_to, all.offset.value, all.offset.uncertainty});
  }
  for (const detail::WindowErrors& errors : measured.windows) {
    detail::WindowSums all;
    for (const detail::WindowSums& sums : errors.meshes.back()) all.add(sums);
    const detail::Floors floors = detail::Allowance::floors(all, errors.rounding);
    add({all.roughness, floors.mean, floors.size, floors.roughness, floors.stall});
  }
  for (const detail::Spike& spike : measured.spikes)
    add({spike.height.value, spike.height.uncertainty, spike.scale});
  if (const auto& shock = measured.expansion)
    add({shock->kept, shock->region.x_from, shock->region.offset.value,
         shock->region.offset.uncertainty});
  for (const detail::Margin& margin : allowed.margins)
    add({margin.where.x.from, margin.where.x.to, margin.size, margin.gathered_from});
  add({decided.found.shortfall, decided.found.resolution,
       static_cast<double>(decided.regions.size())});
  return fmt::format("{:.4g}", fmt::join(numbers, " "));
}

std::string record_of(const std::string& flags, const Solver& solver,
                      const std::vector<std::size_t>& meshes,
                      const std::function<void(Profile&)>& spoil = {},
                      const std::string& run_with = "") {
  const auto case_of = [](const std::string& text) {
    const std::vector<std::string> words = split(text, ' ');
    std::map<std::string, std::string> given;
    for (std::size_t k = 1; k + 1 < words.size(); k += 2) given[words[k]] = words[k + 1];
    return make_case(words[0] == "-" ? std::nullopt : std::optional(words[0]), given);
  };
  const Case posed = case_of(flags);
  std::vector<Profile> profiles;
  for (const std::size_t cells : meshes) {
    profiles.push_back(solver.run(case_of(flags + run_with), cells));
    if (spoil) spoil(profiles.back());
  }
  const Assessment found = assess(posed, profiles);
  return fmt::format("{} on {}{}, {} meshes to {}: {} ; {} ; {} ; order {:.3g} ; {}\n", solver.name,
                     flags, run_with, meshes.size(), meshes.back(), name(found.verdict),
                     found.reason, evidence_line(found), found.order.m.value_or(Estimate{}).value,
                     inner_numbers(posed, profiles, found.chosen));
}

std::string whole_record() {
  const std::vector<std::size_t> four{100, 200, 400, 800};
  const std::vector<std::size_t> coarse{40, 80, 160, 320};
  const auto scheme = [](const char* name, int order = 1) {
    return scheme_solver(scheme_named(name), {.order = order});
  };
  const auto faulty = [](Fault fault, std::size_t design = 2) {
    return stand_in_solver(with_fault(sound_stand_ins()[design], fault));
  };
  const std::string wet = "- --left h=2.3 --right h=0.7 --domain -6,10 --step-at 2 --time 0.8";
  const std::string dry = "- --left h=0.6 --right h=0 --domain -6,10 --step-at 2 --time 1.3";
  std::string text;
  for (const char* name :
       {"dam-break", "1r-2r-0", "1s-0-2s", "transonic-1s-0r-2s", "standing-jump", "three-solutions",
        "blocked", "waterfall", "thin-film", "dry-middle", "1s-0-2s --time 8"}) {
    text +=
        record_of(name, scheme("step-godunov"), four) + record_of(name, scheme("hr-audusse"), four);
  }
  text += record_of("dam-break --step-at 0.013", scheme("clxf"), {150, 250, 420});
  text += record_of("1r-0-2r", scheme("lxf"), four) + record_of("1s-2s-0", scheme("wblxf"), four);
  text += record_of("- --left h=0.86,Fr=0.88 --right h=1.29,b=0.28,Fr=-1.57 --domain -6,6",
                    scheme("clxf-both"), four);
  // Every configuration and mirror image, in units in which nothing is 1 or 0.
  for (std::size_t index = 0; index < 48; ++index) {
    Case drawn = draw_problem(4, index, Closure::grh).problem;
    drawn.step_at = oracle::Decimal::parse("0.35");
    drawn.time = oracle::Decimal::parse(index % 3 == 0 ? "1.7" : "0.8");
    text += record_of("- " + join(problem_flags(drawn), " "),
                      scheme(index % 5 < 2 ? "hr-audusse" : "step-godunov", index % 7 == 0 ? 2 : 1),
                      four);
  }
  text += record_of("- --left h=5 --right h=0.002,b=4.99 --domain -9,8 --time 0.9",
                    scheme("step-godunov"), four);
  text += record_of("- --left h=3.0003 --right h=2,b=1 --domain -9,8 --time 0.9",
                    scheme("step-godunov"), four);
  for (const char* height : {"0.5", "0.62", "0.66"})
    text += record_of("dam-break --left h=2 --right h=1", scheme("lxf"), four, {},
                      std::string(" --right h=1,b=") + height);
  for (const Fault fault : faults(Fault::growing_ripples)) {
    const bool is_dry = fault == Fault::dry_cut_off || fault == Fault::depth_floor ||
                        fault == Fault::no_entropy_fix;
    text += record_of(is_dry ? dry : wet, faulty(fault), four);
  }
  text += record_of(wet + " --left h=0.5,Fr=-1 --right h=0.3,Fr=1.6", faulty(Fault::no_entropy_fix),
                    four);
  text += record_of(dry + " --left h=0 --right h=0.6", faulty(Fault::dry_cut_off, 3), four);
  for (const char* other : {" --time 0.7", " --time 0.785", " --right h=0.75",
                            " --left h=2.33,u=0.3", " --left h=2.2,u=-0.209"})
    text += record_of(wet, scheme("hllc"), {800}, {}, other) +
            record_of(wet, scheme("hllc"), {200, 400, 800}, {}, other);
  text += record_of("dam-break --left h=2 --right h=1", scheme("step-godunov"), four, {},
                    " --right h=1,b=0.5");
  // Water that has changed everywhere, by a little and by much, and point values with whole shocks.
  for (const double rain : {0.05, 0.5}) {
    text += record_of(wet, scheme("hllc"), four, [&](Profile& profile) {
      for (State<double>& state : profile.states) state.h += rain;
    });
  }
  const Solver points{"point values", {}, [](const Case& posed, std::size_t cells) {
                        const Problem problem = pose(posed);
                        const ExactSolution exact = problem.solve().front();
                        return profile_of(on_grid(problem.domain, cells,
                                                  [&](Position at) { return exact.at(at); }));
                      }};
  for (const char* name : {"1s-0-2s", "transonic-1s-0r-2s", "stoker"})
    text += record_of(name, points, four);
  const auto depths_alone = [](Profile& profile) { profile.has_discharge = false; };
  const auto four_digits = [](Profile& profile) { profile.rounding = {5e-5, 5e-5}; };
  for (const char* name : {"lxf", "step-godunov"})
    text += record_of("dam-break", scheme(name), four, depths_alone) +
            record_of("1r-2r-0", scheme(name), four, four_digits);
  for (const char* name : {"lake-emerged --time 2", "bump-transcritical --time 5",
                           "bump-shock --time 5", "inclined-plane", "thacker", "wall-reflection"})
    text += record_of(name, scheme("hr-audusse", 2), coarse) +
            record_of(name, faulty(Fault::no_bed_source), coarse);
  for (const Fault fault : {Fault::gravity, Fault::low_tail, Fault::inflow_as_velocity})
    text += record_of("bump-subcritical --time 20", faulty(fault), coarse);
  text +=
      record_of("bump-subcritical --time 1", scheme("hr"), coarse, {}, " --parameters discharge=4");
  for (const char* other : {" --parameters tail_depth=0.335", " --parameters discharge=0.182"})
    text += record_of("bump-shock --time 3", scheme("hr-audusse"), coarse, {}, other);
  text += record_of("macdonald-supercritical --time 200", faulty(Fault::friction_exponent), coarse);
  for (const char* name : {"lxf", "hr", "step-godunov"})
    text +=
        record_of("- --kind steady --parameters discharge=1,tail_depth=1 --bed -5:0;0:0.2 --time 3",
                  scheme(name), four);
  return text;
}

/// Numbers are printed to one digit or more, and those under 1e-9 are round-off.
bool agree(const std::string& word, const std::string& recorded) {
  char* rest = nullptr;
  const double value = std::strtod(word.c_str(), &rest);
  const double was = std::strtod(recorded.c_str(), nullptr);
  return word == recorded ||
         (rest != word.c_str() && std::abs(value - was) <= 1e-3 * std::abs(was) + 1e-9);
}

TEST(Record, NoStepOfTheVerdictHasMoved) {
  const std::string path = STEPWELL_SOURCE_DIR "/verification/verdict/tests/record.txt";
  const std::string text = whole_record();
  if (std::getenv("STEPWELL_RECORD") != nullptr) write_file(path, text);
  const std::vector<std::string> lines = split(text, '\n');
  const std::vector<std::string> recorded = split(read_text_file(path), '\n');
  ASSERT_EQ(lines.size(), recorded.size());
  for (std::size_t k = 0; k < lines.size(); ++k) {
    EXPECT_TRUE(std::ranges::equal(split(lines[k], ' '), split(recorded[k], ' '), agree))
        << "is:  " << lines[k] << "\nwas: " << recorded[k];
  }
}

}  // namespace
}  // namespace stepwell::test
