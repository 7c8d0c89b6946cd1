#include "stepwell/oracle/detail/series.hpp"

#include <algorithm>
#include <utility>

namespace stepwell::oracle::detail {
namespace {

void require_positive(const Series& x) {
  if (sign_of(x.terms[0]) != Sign::positive) {
    throw NeedsPrecision("a series is taken too near a singularity");
  }
}

}  // namespace

Interval convolve(const Polynomial<Interval>& a, const Polynomial<Interval>& b, std::size_t n,
                  std::size_t first, std::size_t last) {
  Interval sum;
  if (n >= b.size()) first = std::max(first, n + 1 - b.size());
  for (std::size_t j = first; j <= last && j < a.size(); ++j) sum = sum + a[j] * b[n - j];
  return sum;
}

Series operator+(Series a, const Interval& b) {
  a.terms[0] = a.terms[0] + b;
  return a;
}

Series operator*(Series a, const Interval& b) {
  for (Interval& term : a.terms) term = term * b;
  return a;
}

Series operator+(Series a, const Series& b) {
  a.terms.resize(std::max(a.terms.size(), b.terms.size()));
  for (std::size_t n = 0; n < b.terms.size(); ++n) a.terms[n] = a.terms[n] + b.terms[n];
  return a;
}

Series operator*(const Series& a, const Series& b) {
  Series product{a.length, {}};
  for (std::size_t n = 0; n < std::min(a.length, a.terms.size() + b.terms.size() - 1); ++n) {
    product.terms.push_back(convolve(a.terms, b.terms, n, 0, n));
  }
  return product;
}

Series evaluate(const Polynomial<Interval>& p, const Series& x) {
  Series value{x.length, {p.back()}};
  for (std::size_t i = p.size() - 1; i-- > 0;) value = value * x + p[i];
  return value;
}

// From y' = x' y.
Series exp(const Series& x) {
  const Polynomial<Interval> slope = derivative(x.terms);
  Series y{x.length, {exp(x.terms[0])}};
  for (std::size_t n = 1; n < x.length; ++n) {
    y.terms.push_back(convolve(slope, y.terms, n - 1, 0, n - 1) / static_cast<long>(n));
  }
  return y;
}

// From y' = x' (1 - y²).
Series tanh(const Series& x) {
  const Polynomial<Interval> slope = derivative(x.terms);
  Series y{x.length, {tanh(x.terms[0])}};
  Polynomial<Interval> factor;
  for (std::size_t n = 0; n + 1 < x.length; ++n) {
    factor.push_back(Interval(n == 0 ? 1 : 0) - convolve(y.terms, y.terms, n, 0, n));
    y.terms.push_back(convolve(slope, factor, n, 0, n) / static_cast<long>(n + 1));
  }
  return y;
}

// From sin' = x' cos and cos' = -x' sin.
Series sin(const Series& x) {
  const Polynomial<Interval> slope = derivative(x.terms);
  Series y{x.length, {sin(x.terms[0])}};
  Polynomial<Interval> cosine{cos(x.terms[0])};
  for (std::size_t n = 1; n < x.length; ++n) {
    y.terms.push_back(convolve(slope, cosine, n - 1, 0, n - 1) / static_cast<long>(n));
    cosine.push_back(-convolve(slope, y.terms, n - 1, 0, n - 1) / static_cast<long>(n));
  }
  return y;
}

// From y² = x.
Series sqrt(const Series& x) {
  require_positive(x);
  Series y{x.length, {sqrt(x.terms[0])}};
  for (std::size_t n = 1; n < x.length && x.terms.size() > 1; ++n) {
    const Interval known = convolve(y.terms, y.terms, n, 1, n - 1);
    y.terms.push_back((n < x.terms.size() ? x.terms[n] - known : -known) / (y.terms[0] * 2));
  }
  return y;
}

// From 3 x y' = -thirds x' y.
Series inverse_power(const Series& x, long thirds) {
  require_positive(x);
  const Interval root = cbrt(x.terms[0]);
  Series y{x.length, {Interval(1)}};
  for (long i = 0; i < thirds; ++i) y.terms[0] = y.terms[0] / root;
  for (std::size_t n = 1; n < x.length; ++n) {
    Interval sum;
    for (std::size_t j = 1; j <= n && j < x.terms.size(); ++j) {
      const long weight = thirds * static_cast<long>(j) + 3 * static_cast<long>(n - j);
      sum = sum - x.terms[j] * y.terms[n - j] * weight;
    }
    y.terms.push_back(sum / (x.terms[0] * (3 * static_cast<long>(n))));
  }
  return y;
}

}  // namespace stepwell::oracle::detail
