#pragma once

#include <cmath>
#include <cstdint>
#include <random>

namespace stepwell {

/// Draws that are the same with every standard library, unlike those of its distributions.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  /// One of many streams from a seed, whatever the others draw.
  Dice(std::uint64_t seed, std::uint64_t stream) {
    std::seed_seq seeds{seed, seed >> 32U, stream};
    engine_.seed(seeds);
  }

  double uniform(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  /// As a source for `draw_riemann`. Dice do not shrink, so they need no simplest value.
  double between(double low, double high, double /*simplest*/) { return uniform(low, high); }
  double log_uniform(double low, double high) {
    return std::exp(uniform(std::log(low), std::log(high)));
  }
  bool chance(double probability) { return uniform(0, 1) < probability; }
  bool one_in(unsigned count) { return engine_() % count == 0; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace stepwell
