// libFuzzer's entry point; ci/fuzz runs it, and the reader tests replay fuzz/corpus through it.
// Any bytes must give a sound profile, an InputError or an UnstableSolution.

#include "stepwell/verification/profiles/fuzz/fuzz_readers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/support/encoding.hpp"

namespace stepwell::readers::detail {

namespace {

Table table_of(const std::string& bytes, const Problem& problem, const ReadOptions& options,
               Needs needs) {
  if (bytes.starts_with(kNpySignature)) {
    std::istringstream stream(bytes);
    return read_npy(stream, bytes.size(), "input", options.columns, needs);
  }
  refuse_foreign(bytes, "input");
  // Form feeds part a fort.q from the files beside it.
  std::istringstream parts(bytes);
  std::string text;
  std::getline(parts, text, '\f');
  Companions beside;
  for (auto* file : {&beside.fort_t, &beside.fort_a, &beside.cell_edges, &beside.grid}) {
    if (std::string part; std::getline(parts, part, '\f') && !part.empty()) *file = part;
  }
  return read_text(decode_text(text, "input"), "input", problem, options, beside, needs);
}

/// The same step, across a channel from y = 0 to 1.
Problem in_plane(Problem problem) {
  problem.domain.y = {0, 1};
  problem.jumps = problem.steps = {};
  return problem;
}

bool is_amount(double value) { return value >= 0 && std::isfinite(value); }

bool are_well_formed(const Cells& cells, int dimensions) {
  if (cells.y.size() != (dimensions == 2 ? cells.count() : 0)) return false;
  if (!cells.size.empty() && cells.size.size() != cells.count()) return false;
  const auto is_finite = [](double value) { return std::isfinite(value); };
  return std::ranges::all_of(cells.x, is_finite) && std::ranges::all_of(cells.y, is_finite) &&
         std::ranges::all_of(cells.size, is_amount);
}

bool is_sound_in_plane(const Field& field) {
  const auto is_whole = [&](const auto& component) {
    const Values& values = component.second;
    return values.of_cell.size() == field.cells.count() && values.rounding >= 0 &&
           std::ranges::all_of(values.of_cell, [](double value) { return std::isfinite(value); });
  };
  return field.cells.count() >= 2 && !field.cells.size.empty() && are_well_formed(field.cells, 2) &&
         std::ranges::all_of(field.components, is_whole) &&
         std::ranges::all_of(field[Component::h].of_cell, is_amount) &&
         field.has(Component::mx) == field.has(Component::my);
}

/// False if `read` refuses its input. Throws if it returns false.
template <class Read>
bool is_accepted(const Read& read) {
  try {
    if (!read()) throw std::logic_error("the reader accepted an unsound profile");
    return true;
  } catch (const InputError&) {
    return false;
  } catch (const UnstableSolution&) {
    return false;
  }
}

}  // namespace

bool is_sound(const Profile& profile) {
  if (profile.plane) return is_sound_in_plane(*profile.plane);
  const auto is_state = [&](const State<double>& state) {
    return is_amount(state.h) && std::isfinite(state.m);
  };
  const double length = std::accumulate(profile.width.begin(), profile.width.end(), 0.0);
  return profile.cells() >= 2 && profile.x.size() == profile.cells() &&
         profile.width.size() == profile.cells() && std::ranges::is_sorted(profile.x) &&
         profile.x.front() < 0 && profile.x.back() >= 0 &&
         std::ranges::all_of(profile.states, is_state) &&
         std::ranges::all_of(profile.width, is_amount) && profile.rounding.h >= 0 &&
         profile.rounding.m >= 0 && std::abs(length - 4) < 1e-9;  // a sum of under 1e6 widths
}

bool read_or_refuse(const std::string& bytes) {
  Case posed;
  posed.x_min = oracle::Decimal::parse("-2");
  posed.x_max = oracle::Decimal::parse("2");
  posed.problem.right.b = oracle::Decimal::parse("1");
  const Problem line = pose(posed);
  bool was_read = false;
  for (const Problem& problem : {line, in_plane(line)}) {
    for (const ReadOptions& options :
         {ReadOptions{}, ReadOptions{problem.domain.y ? "x,y,area,eta" : "x,eta,u", "last"},
          ReadOptions{.columns = "x,y,h,m,my", .along = problem.domain.y ? "" : "y"}}) {
      was_read |= is_accepted([&] {
        return is_sound(
            interpret(table_of(bytes, problem, options, Needs::both), problem, options).profile);
      });
    }
    is_accepted([&] {
      return are_well_formed(mesh_of(table_of(bytes, problem, {}, Needs::positions), problem, {}),
                             problem.domain.dimensions());
    });
  }
  return was_read;
}

}  // namespace stepwell::readers::detail

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  stepwell::readers::detail::read_or_refuse({data, data + size});
  return 0;
}

/// UDUNITS's parser drops a few bytes when it meets a syntax error.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" const char* __lsan_default_suppressions() { return "leak:libudunits2"; }
