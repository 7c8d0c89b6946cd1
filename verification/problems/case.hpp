#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "stepwell/lib/setup.hpp"
#include "stepwell/oracle/benchmark.hpp"
#include "stepwell/oracle/problem.hpp"
#include "stepwell/oracle/solution.hpp"

namespace stepwell {

/// Far above any real run, and within a workstation's memory.
inline constexpr std::size_t kMaxCells = 100'000'000;

/// A problem exactly as the user wrote it, with the domain and the time at which it is looked at.
struct Case {
  std::string name;
  std::string description;
  oracle::ExactProblem problem;  ///< g and the closure, and the two sides of a step problem
  oracle::Decimal x_min = oracle::Decimal::parse("-5");
  oracle::Decimal x_max = oracle::Decimal::parse("5");
  oracle::Decimal step_at;
  oracle::Decimal time = oracle::Decimal::parse("1");
  std::string kind = "step";  ///< or a family of benchmarks, which reads the two below
  std::map<std::string, oracle::Decimal, std::less<>> parameters{};
  std::vector<oracle::BedPiece> bed{};
  // Any of the next three makes the problem two-dimensional.
  std::optional<std::pair<oracle::Decimal, oracle::Decimal>> y_range{};
  std::optional<oracle::Decimal> angle{};       ///< anticlockwise, in degrees
  std::optional<std::pair<int, int>> normal{};  ///< in place of the angle
  /// The velocity along the dam, positive a quarter turn anticlockwise from u.
  oracle::Decimal v_left{};
  oracle::Decimal v_right{};
  /// Walls along a Riemann problem or the simple wave, which must then follow an axis.
  bool has_side_walls = false;
};

/// Throws InputError, naming the field.
void validate(const Case& posed);

/// Every exact solution of a step problem. Throws InputError if a numeric γ leaves it with none.
std::vector<oracle::Solution<double>> exact_solutions(const Case& posed);

namespace detail {
bool has_gamma(Closure closure);
/// Throws InputError, naming `job`, for a case of any other kind.
void require_step_problem(const Case& posed, std::string_view job);
}  // namespace detail

std::string_view name(Closure closure);
Closure parse_closure(std::string_view text, std::string_view field);
/// "sgn" gives no value.
std::optional<oracle::Decimal> parse_gamma(std::string_view text, std::string_view field);
std::string gamma_text(const std::optional<oracle::Decimal>& gamma);

/// "u", "m" or "Fr".
std::string_view name(oracle::Motion motion);
/// Sets h, b, or one of u, m and Fr. Throws InputError for any other key.
void set_quantity(oracle::ExactSide& side, std::string_view key, const oracle::Decimal& value,
                  std::string_view field);
/// Such as "h=1,u=0,b=0".
std::string side_text(const oracle::ExactSide& side);

/// The flags that spell the whole problem out.
std::vector<std::string> problem_flags(const Case& posed);

/// Uniform cells with point values at their centres, as in Sun and Xing. A jump falls on the face
/// nearest to it.
Setup<double> make_setup(const Case& posed, std::size_t cells);

}  // namespace stepwell
