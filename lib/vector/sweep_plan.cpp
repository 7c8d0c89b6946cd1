#include "stepwell/lib/vector/sweep_plan.hpp"

#include <algorithm>

#include "stepwell/lib/plain_sweep.hpp"

namespace stepwell::detail {
namespace {

bool is_level(const Bed<double>& bed, std::size_t face) {
  return bed.elevation[face - 1] == bed.elevation[face];
}

bool is_quiet(const StateColumns<double>& field, std::size_t face) {
  const Bed<double>& bed = field.setup().bed;
  return field.state(face - 1) == field.state(face) && is_level(bed, face) && !is_step(bed, face);
}

}  // namespace

SweepPlan::SweepPlan(const StateColumns<double>& field) : quiet_right_(field.cells()) {
  const Setup<double>& setup = field.setup();
  const std::size_t cells = field.cells();
  for (const std::size_t face : setup.bed.step_faces) {
    if (face > 0) given_.push_back({face, {}});
  }
  given_.push_back({cells, {}});
  given_.push_back({cells + kBlock + 1, {}});
  for (std::size_t begin = 0; begin + kBlock <= cells; begin += kBlock) {
    bool flat = true;
    for (std::size_t face = begin + 1; face <= std::min(begin + kBlock, cells - 1); ++face) {
      flat = flat && (is_level(setup.bed, face) || is_step(setup.bed, face));
    }
    if (!flat && begin + kBlock == cells) break;  // the kernel would read the bed beyond its end
    if (stretches_.empty() || stretches_.back().end != begin || stretches_.back().flat != flat) {
      stretches_.push_back({begin, begin, flat});
    }
    stretches_.back().end += kBlock;
  }

  if (is_forced(setup)) return;  // forcing changes a uniform stream too
  if (setup.left.kind == BoundaryKind::transmissive) {
    quiet_left_ = 1;
    while (quiet_left_ < cells && is_quiet(field, quiet_left_)) ++quiet_left_;
  }
  if (setup.right.kind == BoundaryKind::transmissive && quiet_left_ < cells) {
    --quiet_right_;
    while (quiet_right_ > quiet_left_ && is_quiet(field, quiet_right_)) --quiet_right_;
  }
}

SpeedBound<double> SweepPlan::sweep(StateColumns<double>& field, const Scheme<double>& scheme,
                                    double dt) {
  const std::size_t cells = field.cells();
  const std::size_t begin = quiet_left_ == 0 ? 0 : (quiet_left_ - 1) / kBlock * kBlock;
  const std::size_t end = std::min(cells, (quiet_right_ / kBlock + 1) * kBlock);
  const State<double> far_left = field.state(0);
  const State<double> far_right = field.state(cells - 1);

  SpeedBound<double> bound;
  if (begin > 0) bound.include(field.column(field.speed)[0]);
  if (end < cells) bound.include(field.column(field.speed)[cells - 1]);
  for (GivenFlux& given : given_) {
    if (given.face <= end) given.flux = scheme.flux(field.face(given.face));
  }
  const FaceFlux<double>& last_face = given_.end()[-2].flux;
  State<double> inflow = scheme.flux(field.face(begin)).right;

  std::size_t done = begin;
  for (const Stretch& stretch : stretches_) {
    const std::size_t from = std::max(stretch.begin, begin);
    const std::size_t to = std::min(stretch.end, end);
    if (from >= to) continue;
    plain_sweep(field, scheme, done, from, dt, last_face, inflow, bound);
    const GivenFlux& given = *std::ranges::upper_bound(given_, from, {}, &GivenFlux::face);
    vector_sweep(*scheme.kernel(), stretch.flat, {field, from, to, dt, &given, inflow, bound});
    done = to;
  }
  plain_sweep(field, scheme, done, end, dt, last_face, inflow, bound);

  if (quiet_left_ > 0 && field.state(quiet_left_ - 1) != far_left) --quiet_left_;
  if (quiet_right_ < cells && field.state(quiet_right_) != far_right) ++quiet_right_;
  return bound;
}

}  // namespace stepwell::detail
