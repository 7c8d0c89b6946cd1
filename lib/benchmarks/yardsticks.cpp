#include "stepwell/lib/benchmarks/yardsticks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "stepwell/lib/benchmarks/yardsticks.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace stepwell::bench::HWY_NAMESPACE {

double divide_and_root_on_target(const double* h, const double* m, std::size_t cells) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<double, 8> tag;
  auto sum = hn::Zero(tag);
  for (std::size_t j = 0; j < cells; j += hn::Lanes(tag)) {
    const auto depth = hn::Load(tag, h + j);
    sum = hn::Add(sum, hn::Add(hn::Div(hn::Load(tag, m + j), depth),
                               hn::Sqrt(hn::Mul(hn::Set(tag, 9.81), depth))));
  }
  return hn::GetLane(hn::SumOfLanes(tag, sum));
}

}  // namespace stepwell::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stepwell::bench {

HWY_EXPORT(divide_and_root_on_target);

double divide_and_root(const double* h, const double* m, std::size_t cells) {
  return HWY_DYNAMIC_DISPATCH(divide_and_root_on_target)(h, m, cells);
}

ScalarRusanov::ScalarRusanov(std::vector<double> h, std::vector<double> m)
    : h_(std::move(h)), m_(std::move(m)), speed_(h_.size()), momentum_flux_(h_.size()) {}

void ScalarRusanov::step() {
  constexpr double kGravity = 9.81;
  double fastest = 0;
  for (std::size_t j = 0; j < h_.size(); ++j) {
    const double u = m_[j] / h_[j];
    speed_[j] = std::abs(u) + std::sqrt(kGravity * h_[j]);
    momentum_flux_[j] = m_[j] * u + 0.5 * kGravity * h_[j] * h_[j];
    fastest = std::max(fastest, speed_[j]);
  }
  const double ratio = 0.5 / fastest;
  double mass_in = m_[0];
  double momentum_in = momentum_flux_[0];
  for (std::size_t j = 0; j + 1 < h_.size(); ++j) {  // the last cell is a fixed end
    const double alpha = std::max(speed_[j], speed_[j + 1]);
    const double mass_out = 0.5 * (m_[j] + m_[j + 1] - alpha * (h_[j + 1] - h_[j]));
    const double momentum_out =
        0.5 * (momentum_flux_[j] + momentum_flux_[j + 1] - alpha * (m_[j + 1] - m_[j]));
    h_[j] -= ratio * (mass_out - mass_in);
    m_[j] -= ratio * (momentum_out - momentum_in);
    mass_in = mass_out;
    momentum_in = momentum_out;
  }
}

}  // namespace stepwell::bench
#endif
