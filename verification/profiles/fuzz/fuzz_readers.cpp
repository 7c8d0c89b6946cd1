// libFuzzer's entry point; ci/fuzz runs it, and the reader tests replay fuzz/corpus through it.
// Any bytes must give a sound profile, an InputError or an UnstableSolution.

#include "stepwell/verification/profiles/fuzz/fuzz_readers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <sstream>
#include <stdexcept>

#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/support/encoding.hpp"

namespace stepwell::readers::detail {

namespace {

Table table_of(const std::string& bytes, const Problem& problem, std::string_view columns) {
  if (bytes.starts_with(kNpySignature)) {
    std::istringstream stream(bytes);
    return read_npy(stream, bytes.size(), "input", columns);
  }
  // Form feeds part a fort.q from the files beside it.
  std::istringstream parts(bytes);
  std::string text;
  std::getline(parts, text, '\f');
  Companions beside;
  for (auto* file : {&beside.fort_t, &beside.fort_a, &beside.cell_edges, &beside.grid}) {
    if (std::string part; std::getline(parts, part, '\f') && !part.empty()) *file = part;
  }
  return read_text(decode_text(text, "input"), "input", problem, columns, beside);
}

}  // namespace

bool is_sound(const Profile& profile) {
  const auto is_size = [](double value) { return value >= 0 && std::isfinite(value); };
  const auto is_state = [&](const State<double>& state) {
    return is_size(state.h) && std::isfinite(state.m);
  };
  const double length = std::accumulate(profile.width.begin(), profile.width.end(), 0.0);
  return profile.cells() >= 2 && profile.x.size() == profile.cells() &&
         profile.width.size() == profile.cells() && std::ranges::is_sorted(profile.x) &&
         profile.x.front() < 0 && profile.x.back() >= 0 &&
         std::ranges::all_of(profile.states, is_state) &&
         std::ranges::all_of(profile.width, is_size) && profile.rounding.h >= 0 &&
         profile.rounding.m >= 0 && std::abs(length - 4) < 1e-9;  // a sum of under 1e6 widths
}

bool read_or_refuse(const std::string& bytes) {
  Case posed;
  posed.x_min = oracle::Decimal::parse("-2");
  posed.x_max = oracle::Decimal::parse("2");
  posed.problem.right.b = oracle::Decimal::parse("1");
  const Problem problem = pose(posed);
  bool was_read = false;
  for (const ReadOptions& options : {ReadOptions{}, ReadOptions{"x,eta,u", "last"},
                                     ReadOptions{.columns = "x,y,h,m,my", .along = "y"}}) {
    try {
      if (!is_sound(
              interpret(table_of(bytes, problem, options.columns), problem, options).profile)) {
        throw std::logic_error("the reader accepted an unsound profile");
      }
      was_read = true;
    } catch (const InputError&) {
      continue;
    } catch (const UnstableSolution&) {
      continue;
    }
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
