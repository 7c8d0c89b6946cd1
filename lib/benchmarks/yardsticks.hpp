#pragma once

// What the kernel is measured against. None of these loops is a scheme of ours.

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

/// The same in two dimensions, with the velocity along each face upwinded. Like the kernel it takes
/// two divisions and one root a cell, and each face's flux once. The outermost cells are fixed.
class ScalarPlaneRusanov {
 public:
  /// x runs fastest, and the cells are square.
  ScalarPlaneRusanov(std::size_t columns, std::vector<double> h, std::vector<double> mx,
                     std::vector<double> my);
  void step();

 private:
  std::size_t columns_;
  std::vector<double> h_, mx_, my_;
  std::vector<double> u_, v_, c_;
  /// The fluxes into a row from below. With arrays of structs g++ makes the loop much slower.
  std::vector<double> h_in_, mx_in_, my_in_;
};

/// Σ m/h + sqrt(gh) on the best vector target, with nothing stored: the least that any scheme must
/// do for a cell. `cells` is a multiple of 8.
double divide_and_root(const double* h, const double* m, std::size_t cells);

}  // namespace stepwell::bench
