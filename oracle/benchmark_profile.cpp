#include "stepwell/oracle/benchmark_profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/detail/derived_columns.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/profile_plan.hpp"
#include "stepwell/oracle/detail/snapshot.hpp"

namespace stepwell::oracle {
namespace {

using detail::Attempt;
using detail::Effort;
using detail::Interval;
using detail::Snapshot;
using detail::to_rational;

struct Fields {
  Snapshot<State<Interval>> water;
  Snapshot<Interval> bed;
};

class BenchmarkPlan : public detail::ProfilePlan {
 public:
  BenchmarkPlan(const Benchmark& benchmark, std::size_t cells, const ProfileOptions& options)
      : benchmark_(benchmark),
        options_(options),
        cells_(cells),
        x_min_(to_rational(benchmark.x_min)),
        width_((to_rational(benchmark.x_max) - x_min_) / cells),
        efforts_(detail::efforts_for(benchmark, options.digits)) {
    solving_effort_ = detail::with_rising_effort(efforts_, [&] {
      const Effort effort = Attempt::current().effort();
      fields_.emplace(efforts_.front().bits, solve());
      return effort;
    });
  }

  void find_all_ties() override {
    constexpr std::size_t kMostKeptBytes = 128 << 20;
    std::string rows;
    for_each_row(
        [&](const ProfileRow& row) {
          stepwell::detail::stop_if_cancelled();
          if (rows.size() > kMostKeptBytes) return;
          for (const auto column : kColumns) rows += row.*column + ',';
        },
        {});
    if (rows.size() <= kMostKeptBytes) kept_ = std::move(rows);
  }

  void for_each_row(const ProvenProfile::Visitor& visit, const Wanted& wanted) override {
    if (!kept_.empty()) return visit_kept(visit);
    const Attempt first(efforts_.front());
    ProfileRow row;
    for (std::size_t cell = 0; cell < cells_; ++cell) {
      // Each column rises in effort alone, so a zero in the bed does not cost a new quadrature.
      if (wanted.x) prove([&] { row.x = print(centre(cell)); });
      prove([&] { row.b = print(value(fields().bed, cell)); });
      if (wanted.h || wanted.m || options_.derived) prove([&] { print_water(cell, row); });
      visit(row);
    }
  }

 private:
  static constexpr std::array kColumns{
      &ProfileRow::x, &ProfileRow::h,     &ProfileRow::m,      &ProfileRow::b,
      &ProfileRow::u, &ProfileRow::level, &ProfileRow::froude, &ProfileRow::critical_level};

  void visit_kept(const ProvenProfile::Visitor& visit) const {
    ProfileRow row;
    for (std::size_t at = 0; at < kept_.size(); visit(row)) {
      for (const auto column : kColumns)
        at += (row.*column).assign(kept_, at, kept_.find(',', at) - at).size() + 1;
    }
  }

  template <class Job>
  void prove(const Job& job) {
    try {
      job();
    } catch (const detail::NeedsPrecision&) {
      detail::with_rising_effort({efforts_.begin() + 1, efforts_.end()}, [&] {
        job();
        keep_unproven();
      });
    }
  }

  void keep_unproven() {
    for (const std::string& tie : Attempt::current().unproven()) {
      if (std::ranges::find(unproven_, tie) == unproven_.end()) unproven_.push_back(tie);
    }
  }

  Fields solve() {
    detail::SolvedBenchmark solved = detail::solve_benchmark(benchmark_);
    keep_unproven();
    const Interval time(to_rational(benchmark_.time));
    return {{std::move(solved.water.proven), time}, {std::move(solved.bed.proven), time}};
  }

  /// The fields for the current attempt. A near tie in the regime may need more effort than that,
  /// but then only the solving pays for it.
  Fields& fields() {
    const Effort effort = Attempt::current().effort();
    if (const auto known = fields_.find(effort.bits); known != fields_.end()) return known->second;
    const Attempt solving(effort.bits < solving_effort_.bits ? solving_effort_ : effort);
    return fields_.emplace(effort.bits, solve()).first->second;
  }

  [[nodiscard]] Interval position(const mpq_class& cells) const {
    return Interval(mpq_class(x_min_ + width_ * cells));
  }
  [[nodiscard]] Interval centre(std::size_t cell) const { return position(cell + mpq_class(1, 2)); }

  template <class Value>
  Value value(Snapshot<Value>& field, std::size_t cell) const {
    if (!options_.average) return field.at(centre(cell));
    return field.mean(position(cell), position(cell + 1), Interval(width_));
  }

  [[nodiscard]] std::string print(const Interval& number) const {
    return detail::to_decimal(number, options_.digits, detail::TrailingZeros::drop);
  }

  void print_water(std::size_t cell, ProfileRow& row) {
    const State<Interval> state = value(fields().water, cell);
    row.h = print(state.h);
    row.m = print(state.m);
    if (!options_.derived) return;
    detail::print_derived(state, value(fields().bed, cell),
                          Interval(to_rational(benchmark_.gravity)), options_.digits, row);
  }

  Benchmark benchmark_;
  ProfileOptions options_;
  std::size_t cells_;
  mpq_class x_min_;
  mpq_class width_;
  std::vector<Effort> efforts_;
  Effort solving_effort_;          ///< the least that settles the regime
  std::map<long, Fields> fields_;  ///< by the precision at which they are evaluated
  std::string kept_;               ///< every row, with a comma after each column
};

}  // namespace

ProvenProfile::ProvenProfile(const Benchmark& benchmark, std::size_t cells,
                             const ProfileOptions& options) {
  validate_digits(options.digits);
  if (cells == 0) throw InputError("cells: must be at least 1");
  if (options.solution != 0) {
    throw InputError(fmt::format("solution: the problem has 1, and number {} was asked for",
                                 options.solution + 1));
  }
  plan_ = std::make_unique<BenchmarkPlan>(benchmark, cells, options);
}

}  // namespace stepwell::oracle
