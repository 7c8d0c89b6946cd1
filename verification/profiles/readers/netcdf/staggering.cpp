// Moves a flow from the faces of a staggered grid to the depth's points.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

using Places = std::vector<double>;

/// The line through two faces, at a share of the way from the first.
struct Stencil {
  std::size_t first = 0;
  std::size_t second = 0;
  double share = 0;
};

bool lies_along(const Variable& variable, const Dimension& dimension) {
  return variable.dimensions.size() == 1 && variable.has(dimension);
}

/// The variable that places `owner` along one of its dimensions.
const Variable* coordinate_of(const File& file, const Selection& selection, const Variable& owner,
                              const Dimension& dimension) {
  const std::vector<std::string> listed = split(file.text(owner, "coordinates"), ' ');
  const Variable* found = nullptr;
  for (const Variable& one : selection.all) {
    if (!lies_along(one, dimension)) continue;
    const std::string axis = lower_case(file.text(one, "axis") + file.text(one, "standard_name"));
    const bool is_place = one.name.starts_with('x') || one.name.starts_with('y') ||
                          axis.starts_with('x') || axis.starts_with('y') ||
                          axis.starts_with("projection_");
    if (is_place && std::ranges::count(listed, one.name) > 0) return &one;
    if (one.is_coordinate()) found = &one;
  }
  return found;
}

/// Faces that have no coordinate lie between the centres, and at both ends if there is one more.
Places faces_between(const Places& centres, std::size_t count) {
  Places faces;
  for (std::size_t j = 1; j < centres.size(); ++j)
    faces.push_back(std::midpoint(centres[j - 1], centres[j]));
  if (count == faces.size()) return faces;
  if (count != centres.size() + 1) return {};
  if (faces.empty()) return {centres[0] - 1, centres[0] + 1};
  faces.insert(faces.begin(), 2 * centres.front() - faces.front());
  faces.push_back(2 * centres.back() - faces.back());
  return faces;
}

/// Empty unless both run the same way, and each centre is within a spacing of the faces.
std::vector<Stencil> stencils_of(Places centres, Places faces, Places steps) {
  if (faces.size() < 2) return {};
  if (faces.front() > faces.back()) {
    for (Places* places : {&centres, &faces, &steps})
      std::ranges::transform(*places, places->begin(), std::negate{});
  }
  const auto rises = [](const Places& places) {
    return std::ranges::adjacent_find(
               places, [](double one, double next) { return !(one < next); }) == places.end();
  };
  if (!rises(faces) || !rises(centres)) return {};
  std::vector<Stencil> stencils;
  for (const double centre : centres) {
    const auto next = static_cast<std::size_t>(
        std::upper_bound(faces.begin() + 1, faces.end() - 1, centre) - faces.begin());
    const double spacing = faces[next] - faces[next - 1];
    Stencil stencil{next - 1, next, (centre - faces[next - 1]) / spacing};
    if (!(std::abs(stencil.share - 0.5) <= 1.5)) return {};
    // The velocity jumps at a step, so a face there speaks for neither side.
    for (const double step : steps) {
      if (step < faces[next - 1] - spacing / 4 || step > faces[next] + spacing / 4) continue;
      stencil.first = stencil.second = step < centre ? next : next - 1;
    }
    stencils.push_back(stencil);
  }
  return stencils;
}

/// `inner` values lie between neighbours along the dimension, which has `length` faces.
void resample(Values& values, const std::vector<Stencil>& stencils, std::size_t length,
              std::size_t inner) {
  Values moved{{}, {}, values.rounding};
  const auto at = [&](std::size_t k) {
    return values.gaps[k] == Gap::none || values.gaps[k] == Gap::face ? values.numbers[k] : 0;
  };
  for (std::size_t start = 0; start < values.numbers.size(); start += length * inner) {
    for (const Stencil& stencil : stencils) {
      for (std::size_t k = start; k < start + inner; ++k) {
        const std::size_t first = k + stencil.first * inner;
        const std::size_t second = k + stencil.second * inner;
        moved.numbers.push_back(at(first) + stencil.share * (at(second) - at(first)));
        moved.gaps.push_back(values.gaps[first] == Gap::none && values.gaps[second] == Gap::none
                                 ? Gap::none
                                 : Gap::face);
      }
    }
  }
  values = std::move(moved);
}

}  // namespace

std::vector<Dimension> move_to_centres(const File& file, const Selection& selection,
                                       const std::vector<Dimension>& space, const Problem& problem,
                                       Variable& flow, Values& values) {
  const auto is_foreign = [&](const Dimension& own) {
    return own.length > 1 && std::ranges::count(space, own) == 0;
  };
  const auto foreign = static_cast<std::size_t>(std::ranges::count_if(flow.dimensions, is_foreign));
  std::vector<Dimension> lacking = space;
  std::erase_if(lacking, [&](const Dimension& other) { return flow.has(other); });
  if (lacking.size() > foreign)
    std::erase_if(lacking, [](const Dimension& other) { return other.length == 1; });
  if (foreign > 0 && lacking.size() != foreign) return {};
  std::vector<Dimension> replaced;
  std::size_t inner = 1;
  for (auto own = flow.dimensions.rbegin(); own != flow.dimensions.rend(); inner *= own++->length) {
    const bool is_other = is_foreign(*own);
    if (!is_other && own->length == 1) continue;
    const Dimension target = is_other ? lacking.back() : *own;
    if (is_other) lacking.pop_back();
    const auto placed = std::ranges::find_if(selection.chosen, [&](const auto& entry) {
      return (entry.first == Quantity::x || entry.first == Quantity::y) &&
             lies_along(entry.second, target);
    });
    const Variable* middles = placed == selection.chosen.end() ? nullptr : &placed->second;
    const Variable* sides =
        middles == nullptr ? nullptr : coordinate_of(file, selection, flow, *own);
    // On the depth's own dimension, only `coordinates` can say that a flow lies elsewhere.
    if (!is_other && (sides == nullptr || sides->path() == middles->path() ||
                      sides->is_coordinate() || sides->name[0] != middles->name[0]))
      continue;
    Places centres(target.length);
    std::iota(centres.begin(), centres.end(), 0);
    const Unit unit =
        middles == nullptr ? Unit{} : unit_of(file, *middles, Quantity::x).value_or(Unit{});
    const auto places_of = [&](const Variable& variable) {
      Places places = read_values(file, variable).numbers;
      const double size = unit_of(file, variable, Quantity::x).value_or(unit).size;
      for (double& place : places) place *= size;
      return places;
    };
    if (middles != nullptr) centres = places_of(*middles);
    // Where another dimension is staggered, one of the same length has the depth's own rows.
    const bool is_renamed = sides == nullptr && foreign > 1 && own->length == target.length;
    const Places faces = sides != nullptr ? places_of(*sides)
                         : is_renamed     ? centres
                                          : faces_between(centres, own->length);
    const bool is_lengthwise = middles != nullptr && std::abs(centres.back() - centres.front()) >
                                                         problem.domain.x.length() / 2;
    const std::vector<Stencil> stencils =
        stencils_of(centres, faces, is_lengthwise && faces != centres ? problem.steps : Places{});
    if (stencils.empty() || (is_renamed && replaced.empty() && lacking.empty())) {
      throw file.error(fmt::format(
          "{} runs along {}, whose points are not known to lie between those of {}; give it a "
          "coordinate variable, or write the flow at the depth's points",
          excerpt(flow.path()), excerpt(own->name), excerpt(target.name)));
    }
    resample(values, stencils, own->length, inner);
    *own = target;
    if (faces != centres) replaced.push_back(target);
  }
  return replaced;
}

}  // namespace stepwell::readers::detail::netcdf
