#include "stepwell/oracle/benchmark_solution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <limits>
#include <ranges>
#include <utility>

#include "stepwell/lib/input_error.hpp"
#include "stepwell/oracle/detail/enclose.hpp"
#include "stepwell/oracle/detail/family.hpp"
#include "stepwell/oracle/detail/gauss_mean.hpp"

namespace stepwell::oracle {
namespace {

using detail::Piecewise;

// The quadrature carries h and m as one complex number.
double summable(double value) { return value; }
std::complex<double> summable(const State<double>& state) { return {state.h, state.m}; }

}  // namespace

struct BenchmarkSolution::Data {
  BenchmarkFacts facts;
  std::unique_ptr<const detail::WaterField<double>> water;
  std::unique_ptr<const detail::BedField<double>> bed;
  std::vector<std::size_t> jumps;
  double x_min;
  double x_max;
  double time;

  void check_time(double t) const {
    // A sum of time steps may pass the end by its round-off.
    constexpr double slack = 1 + 1e-12;
    const bool within = t >= 0 && t <= time * slack;
    if (!facts.steady && !within) {
      throw InputError(fmt::format("time: {} is outside the problem's, from 0 to {}", t, time));
    }
  }

  /// The right end of the domain has nothing to its right, so it belongs to the part on its left.
  template <class Value>
  [[nodiscard]] std::size_t part_at(const Piecewise<double, Value>& field, double x,
                                    double t) const {
    const auto edges = std::views::iota(std::size_t{0}, field.edge_count());
    const auto passed = [&](std::size_t index) {
      const double edge = field.edge(index, t);
      return edge <= x && edge < x_max;
    };
    return static_cast<std::size_t>(std::ranges::partition_point(edges, passed) - edges.begin());
  }

  template <class Value>
  [[nodiscard]] Value point(const Piecewise<double, Value>& field, double x, double t) const {
    x = std::clamp(x, x_min, x_max);
    return field.at(part_at(field, x, t), x, t);
  }

  template <class Value>
  [[nodiscard]] auto mean(const Piecewise<double, Value>& field, double from, double to,
                          double t) const {
    if (to < from) std::swap(from, to);
    from = std::clamp(from, x_min, x_max);
    to = std::clamp(to, x_min, x_max);
    if (!(from < to)) return summable(point(field, from, t));
    decltype(summable(Value{})) sum{};
    double start = from;
    for (std::size_t part = part_at(field, from, t); start < to; ++part) {
      const double end = part < field.edge_count() ? std::min(field.edge(part, t), to) : to;
      if (end <= start) continue;
      const auto value = [&](double x) { return summable(field.at(part, x, t)); };
      sum += detail::gauss_mean(value, start, end) * ((end - start) / (to - from));
      start = end;
    }
    return sum;
  }
};

BenchmarkSolution::BenchmarkSolution(const Benchmark& benchmark) {
  detail::SolvedBenchmark solved = detail::with_rising_effort(
      detail::efforts_for(benchmark, std::numeric_limits<double>::max_digits10),
      [&] { return detail::solve_benchmark(benchmark); });
  data_ = std::make_shared<const Data>(Data{std::move(solved.facts), std::move(solved.water.quick),
                                            std::move(solved.bed.quick), std::move(solved.jumps),
                                            benchmark.x_min.value(), benchmark.x_max.value(),
                                            benchmark.time.value()});
}

const BenchmarkFacts& BenchmarkSolution::facts() const { return data_->facts; }

State<double> BenchmarkSolution::state(double x, double t) const {
  data_->check_time(t);
  return data_->point(*data_->water, x, t);
}

State<double> BenchmarkSolution::mean_state(double from, double to, double t) const {
  data_->check_time(t);
  const std::complex<double> mean = data_->mean(*data_->water, from, to, t);
  return {mean.real(), mean.imag()};
}

double BenchmarkSolution::bed(double x) const { return data_->point(*data_->bed, x, 0); }

double BenchmarkSolution::mean_bed(double from, double to) const {
  return data_->mean(*data_->bed, from, to, 0);
}

std::vector<double> BenchmarkSolution::jumps(double t) const {
  data_->check_time(t);
  std::vector<double> positions;
  for (const std::size_t edge : data_->jumps) {
    const double x = data_->water->edge(edge, t);
    if (data_->x_min < x && x < data_->x_max) positions.push_back(x);
  }
  return positions;
}

std::vector<double> BenchmarkSolution::edges(double t) const {
  data_->check_time(t);
  std::vector<double> positions;
  const auto add = [&](const auto& field) {
    for (std::size_t k = 0; k < field.edge_count(); ++k) positions.push_back(field.edge(k, t));
  };
  add(*data_->water);
  add(*data_->bed);
  return positions;
}

}  // namespace stepwell::oracle
