#include "stepwell/oracle/profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/certify.hpp"
#include "stepwell/oracle/detail/cubic_digits.hpp"
#include "stepwell/oracle/detail/derived_columns.hpp"
#include "stepwell/oracle/detail/digits.hpp"
#include "stepwell/oracle/detail/domain.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/fan_columns.hpp"
#include "stepwell/oracle/detail/profile_plan.hpp"
#include "stepwell/oracle/detail/start_waves.hpp"

namespace stepwell::oracle {
namespace {

using detail::CubicDigits;
using detail::Interval;
using detail::Sign;
using detail::to_rational;

/// Consecutive cells that one formula covers.
struct Run {
  enum class Kind {
    constant,  ///< the state just left of `wave`, or right of them all
    fan,       ///< inside `wave`
    cut        ///< one cell, averaged over the edge of a wave
  };
  Kind kind;
  std::size_t wave;
  std::size_t begin;
  std::size_t end;
};

void validate(const ExactGrid& grid) {
  detail::validate_domain(grid.x_min, grid.x_max);
  if (grid.time.value() < 0) {
    throw InputError(fmt::format("time: cannot be negative, got {}", grid.time.text()));
  }
  if (grid.cells == 0) throw InputError("cells: must be at least 1");
}

class RiemannPlan : public detail::ProfilePlan {
 public:
  using Visitor = ProvenProfile::Visitor;

  RiemannPlan(const ExactProblem& problem, const ExactGrid& grid, const ProfileOptions& options)
      : problem_(problem),
        options_(options),
        is_start_(grid.time.value() == 0),
        cells_(grid.cells),
        x_min_(to_rational(grid.x_min)),
        width_((to_rational(grid.x_max) - x_min_) / cells_),
        step_cell_((to_rational(grid.step_at) - x_min_) / width_),
        cells_per_speed_((is_start_ ? 1 : to_rational(grid.time)) / width_),
        efforts_(detail::efforts_for(problem, options.digits + CubicDigits::extra_digits,
                                     {grid.x_min, grid.x_max, grid.step_at, grid.time})) {
    const long bits = detail::with_rising_effort(efforts_, [&] {
      lay_out_runs();
      unproven_ = detail::Attempt::current().unproven();
      return detail::Attempt::current().effort().bits;
    });
    std::erase_if(efforts_, [&](const detail::Effort& effort) { return effort.bits < bits; });
  }

  void for_each_row(const Visitor& visit, const Wanted& wanted) override {
    ProfileRow row;
    for (const Run& run : runs_) {
      print_state(run, run.begin, row);
      for (std::size_t cell = run.begin; cell < run.end; cell += CubicDigits::most_values) {
        visit_block(run, cell, std::min(run.end, cell + CubicDigits::most_values), row, visit,
                    wanted);
      }
    }
  }

 private:
  /// The solution at the precision of the current attempt.
  const Solution<Interval>& solution() {
    const long bits = detail::Attempt::current().effort().bits;
    if (const auto known = solutions_.find(bits); known != solutions_.end()) return known->second;
    const RiemannProblem<Interval> data = detail::enclose(problem_);
    auto all =
        is_start_ ? std::vector{detail::start_as_waves(data)} : detail::enclose_solutions(data);
    if (options_.solution >= all.size()) {
      throw InputError(fmt::format("solution: the problem has {}, and number {} was asked for",
                                   all.size(), options_.solution + 1));
    }
    return solutions_.emplace(bits, std::move(all[options_.solution])).first->second;
  }

  /// How many cells lie left of x/t = speed, and the first that lies right of it. They differ only
  /// for an average over a cell that the speed cuts.
  [[nodiscard]] std::pair<std::size_t, std::size_t> cells_round(const Interval& speed) const {
    const mpq_class origin = options_.average ? step_cell_ : step_cell_ - mpq_class(1, 2);
    const Interval position = Interval(origin) + speed * Interval(cells_per_speed_);
    const auto last = static_cast<long>(cells_);
    const long nearest =
        std::clamp(detail::nearest_integer(position), mpz_class(-1), mpz_class(last + 1)).get_si();
    const Sign side = decide(position - nearest, "the edge of a wave falls on a point of the grid");
    const long above = nearest + (side == Sign::positive ? 1 : 0);
    const long below = options_.average && side != Sign::zero ? above - 1 : above;
    return {std::clamp(below, 0L, last), std::clamp(above, 0L, last)};
  }

  void lay_out_runs() {
    runs_.clear();
    std::size_t reached = 0;
    const auto extend = [&](Run::Kind kind, std::size_t wave, std::size_t end) {
      if (end > reached) runs_.push_back({kind, wave, std::exchange(reached, end), end});
    };
    const auto extend_to = [&](Run::Kind kind, std::size_t wave, const Interval& speed) {
      const auto [below, above] = cells_round(speed);
      extend(kind, wave, below);
      extend(Run::Kind::cut, wave, above);
    };
    const std::vector<Wave<Interval>>& waves = solution().waves;
    for (std::size_t i = 0; i < waves.size(); ++i) {
      extend_to(Run::Kind::constant, i, waves[i].slowest);
      if (waves[i].kind == WaveKind::rarefaction) extend_to(Run::Kind::fan, i, waves[i].fastest);
    }
    extend(Run::Kind::constant, waves.size(), cells_);
  }

  [[nodiscard]] Interval centre(std::size_t cell) const {
    return Interval(mpq_class(x_min_ + width_ * (cell + mpq_class(1, 2))));
  }

  /// x/t at a position counted in cells from the left end.
  [[nodiscard]] Interval speed_at(const mpq_class& position) const {
    return Interval(mpq_class((position - step_cell_) / cells_per_speed_));
  }

  [[nodiscard]] Interval bed(std::size_t cell) const {
    mpq_class left_share = step_cell_ - cell;
    if (!options_.average) left_share = left_share > mpq_class(1, 2) ? 1 : 0;
    left_share = std::clamp(left_share, mpq_class(0), mpq_class(1));
    return Interval(mpq_class(left_share * to_rational(problem_.left.b) +
                              (1 - left_share) * to_rational(problem_.right.b)));
  }

  /// The run's formula at a cell. A fan's formula is a cubic in `cell`, also beyond the run.
  State<Interval> state(const Run& run, std::size_t cell) {
    const Solution<Interval>& exact = solution();
    if (run.kind == Run::Kind::constant) return exact.state_before(run.wave);
    const Wave<Interval>& wave = exact.waves[run.wave];
    if (!options_.average) {
      return detail::state_in_fan(wave, speed_at(cell + mpq_class(1, 2)), exact.gravity);
    }
    const Interval from = speed_at(cell);
    const Interval to = speed_at(cell + 1);
    if (run.kind == Run::Kind::fan) return detail::mean_in_fan(wave, from, to, exact.gravity);
    return detail::piecewise_mean(exact, from, to,
                                  [&](const Interval& speed) { return clamped(speed, from, to); });
  }

  [[nodiscard]] std::string print(const Interval& value) const {
    return detail::to_decimal(value, options_.digits, detail::TrailingZeros::drop);
  }

  /// Fills every column but x by interval arithmetic.
  void print_state(const Run& run, std::size_t cell, ProfileRow& row) {
    detail::with_rising_effort(efforts_, [&] {
      const auto [h, m] = state(run, cell);
      const Interval b = bed(cell);
      row.h = print(h);
      row.m = print(m);
      row.b = print(b);
      if (options_.derived)
        detail::print_derived({h, m}, b, solution().gravity, options_.digits, row);
    });
  }

  template <class Value>
  CubicDigits tabulate(std::size_t begin, Value value) {
    return detail::with_rising_effort(efforts_, [&] {
      return CubicDigits({value(begin), value(begin + 1), value(begin + 2), value(begin + 3)},
                         options_.digits);
    });
  }

  void visit_block(const Run& run, std::size_t begin, std::size_t end, ProfileRow& row,
                   const Visitor& visit, const Wanted& wanted) {
    std::optional<CubicDigits> x;
    std::optional<CubicDigits> h;
    std::optional<CubicDigits> m;
    std::optional<CubicDigits> level;
    std::optional<detail::FanColumns> derived;
    const bool varies = run.kind == Run::Kind::fan;
    if (wanted.x) x = tabulate(begin, [&](std::size_t cell) { return centre(cell); });
    if (varies && (wanted.h || options_.derived))
      h = tabulate(begin, [&](std::size_t cell) { return state(run, cell).h; });
    if (varies && (wanted.m || options_.derived))
      m = tabulate(begin, [&](std::size_t cell) { return state(run, cell).m; });
    if (varies && options_.derived) {
      // A fan lies on one side of the step.
      level = tabulate(begin, [&](std::size_t cell) { return state(run, cell).h + bed(begin); });
      detail::with_rising_effort(efforts_, [&] {
        derived.emplace(*h, *m, solution().gravity, bed(begin), options_.digits);
      });
    }
    for (std::size_t cell = begin; cell < end; ++cell) {
      if (x && !x->next(row.x)) {
        row.x = detail::with_rising_effort(efforts_, [&] { return print(centre(cell)); });
      }
      const bool lacks_h = h && !h->next(row.h);
      const bool lacks_m = m && !m->next(row.m);
      const bool lacks_level = level && !level->next(row.level);
      if (lacks_h || lacks_m || lacks_level || (derived && !derived->print(row)))
        print_state(run, cell, row);
      visit(row);
    }
  }

  ExactProblem problem_;
  ProfileOptions options_;
  bool is_start_;
  std::size_t cells_;
  mpq_class x_min_;
  mpq_class width_;
  mpq_class step_cell_;  ///< the step's position, counted in cells from the left end
  mpq_class cells_per_speed_;
  std::vector<detail::Effort> efforts_;
  std::map<long, Solution<Interval>> solutions_;  ///< by precision
  std::vector<Run> runs_;
};

}  // namespace

ProvenProfile::ProvenProfile(const ExactProblem& problem, const ExactGrid& grid,
                             const ProfileOptions& options) {
  validate(problem);
  validate(grid);
  validate_digits(options.digits);
  plan_ = std::make_unique<RiemannPlan>(problem, grid, options);
}

ProvenProfile::ProvenProfile(ProvenProfile&& other) noexcept = default;
ProvenProfile& ProvenProfile::operator=(ProvenProfile&& other) noexcept = default;
ProvenProfile::~ProvenProfile() = default;

const std::vector<std::string>& ProvenProfile::unproven() const { return plan_->unproven(); }

void ProvenProfile::find_all_ties() { plan_->find_all_ties(); }

void ProvenProfile::for_each_row(const Visitor& visit, const Wanted& wanted) {
  plan_->for_each_row(visit, wanted);
}

}  // namespace stepwell::oracle
