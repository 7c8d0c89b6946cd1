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

constexpr double kGravity = 9.81;

HWY_EXPORT(divide_and_root_on_target);

double divide_and_root(const double* h, const double* m, std::size_t cells) {
  return HWY_DYNAMIC_DISPATCH(divide_and_root_on_target)(h, m, cells);
}

ScalarRusanov::ScalarRusanov(std::vector<double> h, std::vector<double> m)
    : h_(std::move(h)), m_(std::move(m)), speed_(h_.size()), momentum_flux_(h_.size()) {}

void ScalarRusanov::step() {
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

ScalarPlaneRusanov::ScalarPlaneRusanov(std::size_t columns, std::vector<double> h,
                                       std::vector<double> mx, std::vector<double> my)
    : columns_(columns),
      h_(std::move(h)),
      mx_(std::move(mx)),
      my_(std::move(my)),
      u_(h_.size()),
      v_(h_.size()),
      c_(h_.size()),
      h_in_(columns),
      mx_in_(columns),
      my_in_(columns) {}

namespace {

struct Flux {
  double mass;
  double across;
  double along;
};

/// Between cells a and b. m and u are across the face, and v along it.
inline Flux rusanov(const double* h, const double* m, const double* u, const double* v,
                    const double* c, std::size_t a, std::size_t b) {
  const double alpha = std::max(std::abs(u[a]) + c[a], std::abs(u[b]) + c[b]);
  const double mass = 0.5 * (m[a] + m[b] - alpha * (h[b] - h[a]));
  const double pressures = 0.5 * kGravity * (h[a] * h[a] + h[b] * h[b]);
  return {mass, 0.5 * (m[a] * u[a] + m[b] * u[b] + pressures - alpha * (m[b] - m[a])),
          mass * (mass > 0 ? v[a] : v[b])};
}

}  // namespace

void ScalarPlaneRusanov::step() {
  double fastest_x = 0;
  double fastest_y = 0;
  for (std::size_t j = 0; j < h_.size(); ++j) {
    const double u = mx_[j] / h_[j];
    const double v = my_[j] / h_[j];
    const double c = std::sqrt(kGravity * h_[j]);
    u_[j] = u;
    v_[j] = v;
    c_[j] = c;
    fastest_x = std::max(fastest_x, std::abs(u) + c);
    fastest_y = std::max(fastest_y, std::abs(v) + c);
  }
  const double ratio = 0.5 / (fastest_x + fastest_y);
  const auto flux_right_of = [&](std::size_t j) {
    return rusanov(h_.data(), mx_.data(), u_.data(), v_.data(), c_.data(), j, j + 1);
  };
  const auto flux_above = [&](std::size_t j) {
    return rusanov(h_.data(), my_.data(), v_.data(), u_.data(), c_.data(), j, j + columns_);
  };
  const auto keep = [&](std::size_t i, const Flux& above) {
    h_in_[i] = above.mass;
    mx_in_[i] = above.along;
    my_in_[i] = above.across;
  };
  for (std::size_t i = 1; i + 1 < columns_; ++i) keep(i, flux_above(i));
  for (std::size_t first = columns_; first + columns_ < h_.size(); first += columns_) {
    Flux left = flux_right_of(first);
    for (std::size_t i = 1; i + 1 < columns_; ++i) {
      const std::size_t j = first + i;
      const Flux right = flux_right_of(j);
      const Flux above = flux_above(j);
      h_[j] -= ratio * (right.mass - left.mass + above.mass - h_in_[i]);
      mx_[j] -= ratio * (right.across - left.across + above.along - mx_in_[i]);
      my_[j] -= ratio * (right.along - left.along + above.across - my_in_[i]);
      left = right;
      keep(i, above);
    }
  }
}

}  // namespace stepwell::bench
#endif
