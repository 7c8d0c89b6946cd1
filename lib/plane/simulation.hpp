#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "stepwell/lib/plane/setup.hpp"
#include "stepwell/lib/simulation.hpp"

namespace stepwell::detail {

/// One scheme stepping through time in two dimensions, unsplit. The scheme's own flux acts across
/// each face, and the water that crosses carries its velocity along the face.
class PlaneSimulation {
 public:
  /// Throws InputError if the set-up is inconsistent or unphysical.
  PlaneSimulation(PlaneSetup setup, const Scheme<double>& scheme, Path path = Path::fastest);
  PlaneSimulation(PlaneSimulation&& other) noexcept;
  PlaneSimulation& operator=(PlaneSimulation&& other) noexcept;
  ~PlaneSimulation();

  /// Takes one step of the given size. Throws Instability on a NaN or a negative depth.
  void step(double dt);
  /// Takes CFL steps, with the last one cut to land on `time`. Throws Instability.
  void advance_to(double time);

  /// cfl / (max(|u| + c)/Δx + max(|v| + c)/Δy), with each speed as `Simulation` takes it; infinite
  /// if all is dry. A step is then a weighted mean of two one-dimensional ones at that CFL number.
  /// Coriolis holds it to cfl / |f|.
  [[nodiscard]] double stable_time_step() const;
  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] bool is_vectorised() const;
  /// x runs fastest.
  [[nodiscard]] std::vector<PlaneState> states() const;

 private:
  class Run;

  std::unique_ptr<Run> run_;
  double time_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace stepwell::detail
