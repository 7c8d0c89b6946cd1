#include "stepwell/lib/instability.hpp"

#include <fmt/core.h>

#include "stepwell/lib/plane/instability.hpp"

namespace stepwell {
namespace {

const char* describe(Instability::Cause cause) {
  if (cause == Instability::Cause::negative_depth) return "negative depth";
  if (cause == Instability::Cause::not_finite) return "NaN or infinity";
  return "runaway speed has collapsed the time step";
}

}  // namespace

Instability::Instability(Cause cause, const Site& site)
    : std::runtime_error(fmt::format(
          "{} in cell {} (x = {:.6g}, h = {:.6g}, m = {:.6g}) at time step {}, t = {:.6g}",
          describe(cause), site.cell, site.x, site.state.h, site.state.m, site.step, site.time)),
      cause_(cause),
      site_(site) {}

detail::PlaneInstability::PlaneInstability(Cause cause, const Site& site, std::size_t cells_x,
                                           double my)
    : Instability(cause, site),
      message_(fmt::format(
          "{} in cell ({}, {}) (h = {:.6g}, mx = {:.6g}, my = {:.6g}) at time step {}, t = {:.6g}",
          describe(cause), site.cell % cells_x, site.cell / cells_x, site.state.h, site.state.m, my,
          site.step, site.time)) {}

}  // namespace stepwell
