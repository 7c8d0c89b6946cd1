#pragma once

// What the kernel is measured against. Neither loop is a scheme of ours.

#include <cstddef>
#include <vector>

namespace stepwell::bench {

/// Rusanov's scheme on a flat bed as one writes it first, with no vector code.
class ScalarRusanov {
 public:
  ScalarRusanov(std::vector<double> h, std::vector<double> m);
  void step();

 private:
  std::vector<double> h_;
  std::vector<double> m_;
  std::vector<double> speed_;
  std::vector<double> momentum_flux_;
};

/// Σ m/h + sqrt(gh) on the best vector target, with nothing stored: the least that any scheme must
/// do for a cell. `cells` is a multiple of 8.
double divide_and_root(const double* h, const double* m, std::size_t cells);

}  // namespace stepwell::bench
