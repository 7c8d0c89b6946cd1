#include "stepwell/verification/exact/claims.hpp"

#include <fmt/core.h>

#include "stepwell/oracle/certify.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/input_limits.hpp"
#include "stepwell/verification/support/json.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {
namespace {

/// A JSON value that knows where it is, for messages.
struct Entry {
  const Json& value;
  std::string place;
  char separator = '.';  ///< before a key

  [[nodiscard]] Entry at(const std::string& key) const {
    if (!value.contains(key)) throw InputError(fmt::format("{} lacks the key '{}'", place, key));
    return {value[key], place + separator + key};
  }

  [[nodiscard]] std::vector<Entry> items() const {
    if (!value.is_array()) throw InputError(place + ": must be a list");
    // A problem has a few solutions of a few waves, and each takes time to check.
    constexpr std::size_t kMostItems = 100;
    if (value.size() > kMostItems) {
      throw InputError(fmt::format("{}: passes the limit of {} entries", place, kMostItems));
    }
    std::vector<Entry> entries;
    for (const Json& item : value) {
      entries.push_back({item, fmt::format("{}[{}]", place, entries.size())});
    }
    return entries;
  }

  [[nodiscard]] std::string text() const {
    if (value.is_structured()) throw InputError(place + ": must be a single value");
    return value.is_string() ? value.get<std::string>() : value.dump();
  }

  [[nodiscard]] std::string number() const {
    return oracle::Decimal::parse(one_line(text()), place).text();
  }

  [[nodiscard]] int count(std::size_t lowest, std::size_t highest) const {
    return static_cast<int>(parse_count(text(), place, lowest, highest));
  }

  [[nodiscard]] State<std::string> state() const { return {at("h").number(), at("m").number()}; }

  /// The enumerator, up to `last`, that has this name.
  template <class Enum>
  [[nodiscard]] Enum named(Enum last) const {
    std::vector<std::string> names;
    for (int i = 0; i <= static_cast<int>(last); ++i)
      names.emplace_back(name(static_cast<Enum>(i)));
    return static_cast<Enum>(index_of(place, text(), names));
  }
};

oracle::Solution<std::string> read_solution(const Entry& entry) {
  oracle::Solution<std::string> solution;
  solution.configuration =
      entry.at("configuration").named(oracle::Configuration::standing_jump_choked);
  solution.step_left = entry.at("step").at("left").state();
  solution.step_right = entry.at("step").at("right").state();
  solution.gravity = solution.head_change = solution.energy_rate = "0";  // not part of a claim
  const Entry waves = entry.at("waves");
  for (const Entry& wave : waves.items()) {
    solution.waves.push_back({wave.at("kind").named(oracle::WaveKind::step),
                              wave.at("family").count(0, 2), wave.at("slowest").number(),
                              wave.at("fastest").number(), wave.at("left").state(),
                              wave.at("right").state()});
  }
  return solution;
}

}  // namespace

Claims read_claims(const std::filesystem::path& path) {
  const std::string file = one_line(path.string()) + ':';
  const std::string text = read_text_file(path);
  stepwell::detail::check_json_limits(text, path.string());
  Json document;
  try {
    document = Json::parse(text);
  } catch (const Json::exception& error) {
    throw InputError(
        fmt::format("{} is not JSON: {}", file, stepwell::detail::excerpt(error.what())));
  }
  const Entry root{document, file, ' '};
  if (document.contains("format_version") && root.at("format_version").text() != "1") {
    throw InputError(file + " format_version: this release reads only version 1");
  }
  Claims claims;
  if (document.contains("digits")) claims.digits = root.at("digits").count(1, oracle::most_digits);
  for (const Entry& entry : root.at("solutions").items()) {
    claims.solutions.push_back(read_solution(entry));
  }
  if (claims.solutions.empty()) throw InputError(file + " solutions: there is none to check");
  return claims;
}

detail::ClaimCheck detail::check_claims(const oracle::ExactProblem& problem, const Claims& claims,
                                        std::optional<int> digits) {
  if (!digits) digits = claims.digits;
  if (!digits) throw InputError("--digits: is required, as the file does not state its digits");
  ClaimCheck result{std::min(*digits, checker::most_checked_digits)};
  for (const oracle::Solution<std::string>& claim : claims.solutions) {
    result.solutions.emplace_back(claim.configuration,
                                  checker::check(problem, claim, result.digits));
    result.passed &= result.solutions.back().second.empty();
  }
  return result;
}

}  // namespace stepwell::reference
