#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "stepwell/lib/instability.hpp"
#include "stepwell/lib/scheme.hpp"
#include "stepwell/lib/second_order.hpp"
#include "stepwell/lib/state_columns.hpp"
#include "stepwell/lib/vector/sweep_plan.hpp"

namespace stepwell {

/// Both paths give the same bits. The vector one serves registered schemes in double.
enum class Path { fastest, plain };

/// One scheme stepping through time on one set-up. It is instantiated for double; for another
/// number type include simulation.ipp.
template <class Real>
class Simulation {
 public:
  /// Throws InputError if the set-up is inconsistent or unphysical.
  Simulation(Setup<Real> setup, Scheme<Real> scheme, Path path = Path::fastest);

  /// Takes one step of the given size. Throws Instability on a NaN or a negative depth.
  void step(const Real& dt);
  /// Takes CFL steps, with the last one cut to land on `time`. Throws Instability.
  void advance_to(const Real& time);
  /// Advances through increasing `times`, and calls `snapshot` at each.
  void advance_through(const std::vector<Real>& times,
                       const std::function<void(const Simulation&)>& snapshot);

  /// cfl · min Δx / max(|u| + c); infinite if all is dry. At order 2 the speed is taken to be at
  /// least sqrt(g Δb) for any Δb between cells that is not a step, and sqrt(gh) for an imposed h.
  /// It also suits the rain that falls within the step, and what a series comes to impose in it.
  [[nodiscard]] Real stable_time_step() const;
  [[nodiscard]] const Real& time() const { return time_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] bool is_vectorised() const { return vectorised_; }

  [[nodiscard]] const Mesh<Real>& mesh() const { return field_.setup().mesh; }
  [[nodiscard]] const Bed<Real>& bed() const { return field_.setup().bed; }
  [[nodiscard]] const Scheme<Real>& scheme() const { return scheme_; }
  [[nodiscard]] State<Real> state(std::size_t cell) const { return field_.state(cell); }
  [[nodiscard]] std::vector<State<Real>> states() const;
  /// What the scheme sees at a face, from 0 to the number of cells, before any reconstruction.
  [[nodiscard]] Face<Real> face(std::size_t index) const { return field_.face(index); }

 private:
  [[nodiscard]] Real time_step_at(const Real& cfl) const;
  [[nodiscard]] Real plausible_speed(const Real& time) const;
  [[nodiscard]] std::size_t fastest_cell() const;
  detail::SpeedBound<Real> sweep(const Real& dt);
  detail::SpeedBound<Real> apply_forcing(const Real& dt);
  detail::SpeedBound<Real> update(const Real& dt);
  [[noreturn]] void stop(Instability::Cause cause, std::size_t cell) const;

  Scheme<Real> scheme_;
  detail::StateColumns<Real> field_;
  std::optional<detail::SweepPlan> plan_;
  std::optional<detail::SecondOrder<Real>> second_order_;
  bool vectorised_ = false;
  Real time_{};
  std::size_t steps_ = 0;
  Real fastest_{};
  Real plausible_speed_{};
};

extern template class Simulation<double>;

}  // namespace stepwell
