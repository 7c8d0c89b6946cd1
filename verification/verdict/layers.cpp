#include "stepwell/verification/verdict/layers.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "stepwell/verification/measures/calibration.hpp"

namespace stepwell::detail {
namespace {

using namespace calibrated;

/// A rectangle that lies across the dam. Distances count from the dam, and places along it from its
/// origin.
struct Band {
  Extent distances;
  Extent places;
};

/// The middle half of the dam's longest judged stretch, and as far to each side as all is judged.
/// The rest is a margin for signals that a solver has smeared.
Band judged_band(const Problem& problem) {
  constexpr int kSamples = 1000;
  const Turn& turn = *problem.turn;
  const Domain& domain = problem.domain;
  const double stride = std::hypot(domain.x.length(), domain.y->length()) / kSamples;
  const auto is_judged = [&](double distance, double place) {
    const Position at{turn.origin.x + distance * turn.normal.x - place * turn.normal.y,
                      turn.origin.y + distance * turn.normal.y + place * turn.normal.x};
    return domain.overlaps({{at.x, at.x}, Extent{at.y, at.y}}) &&
           (!problem.is_judged || problem.is_judged(at));
  };
  Extent longest;
  for (int k = -kSamples, first = k; k <= kSamples; ++k) {
    if (!is_judged(0, k * stride)) first = k + 1;
    if ((k - first) * stride > longest.length()) longest = {first * stride, k * stride};
  }
  const Extent places{std::lerp(longest.from, longest.to, 0.25),
                      std::lerp(longest.from, longest.to, 0.75)};
  const auto reach = [&](double step) {
    int k = 0;
    while (is_judged((k + 1) * step, places.from) && is_judged((k + 1) * step, places.to)) ++k;
    return k * step;
  };
  return {{reach(-stride), reach(stride)}, places};
}

/// How much a cell counts. The weight fades to the band's edges, so that it matters little which
/// cells those cut.
double weight_of(const Turn& turn, const Band& band, const Field& field, std::size_t cell) {
  if (field.diagonals) return 1;
  const Position centre = field.cells.centre(cell);
  const double distance = turn.along(centre) - turn.origin.x;
  const double place =
      (centre.y - turn.origin.y) * turn.normal.x - (centre.x - turn.origin.x) * turn.normal.y;
  if (!band.distances.overlaps({distance, distance}) || !band.places.overlaps({place, place}))
    return 0;
  const double fade =
      std::sin(std::numbers::pi * (place - band.places.from) / band.places.length());
  return field.cells.size[cell] * fade * fade;
}

/// On a grid, the layer of the cells that have a face on the step. Two triangles make a cell.
double thickness_of(const Turn& turn, const Band& band, const Field& field) {
  if (field.diagonals) return field.diagonals->spacing * field.diagonals->layer();
  const Cells& cells = field.cells;
  double most = 0;
  for (std::size_t j = 0; j < cells.count(); ++j) {
    if (weight_of(turn, band, field, j) == 0) continue;
    most = cells.width.empty()
               ? std::max(most, std::sqrt(2 * cells.size[j]))
               : std::max({most, std::abs(turn.normal.x) * cells.width[j],
                           std::abs(turn.normal.y) * cells.size[j] / cells.width[j]});
  }
  return most;
}

/// A centre on the border of two layers belongs to the further, whichever way it was rounded.
double whole_layers(double distance, double thickness) {
  return std::floor(distance / thickness + 1e-6);
}

/// On an irregular mesh a layer's cells lie off its middle, each by another amount. Where the flow
/// varies that moves its total, and this is the error that it leaves in the mean of a component.
double scatter(const std::vector<SectionSums::Section>& layers, std::size_t first_right,
               const std::vector<double>& values, double length) {
  const auto lean = [&](std::size_t k) { return layers[k].moment / layers[k].weight; };
  double sum = 0;
  for (std::size_t k = 2; k + 1 < layers.size(); ++k) {
    if (k != first_right) sum += std::abs((lean(k) - lean(k - 1)) * (values[k] - values[k - 1]));
  }
  return sum / length;
}

std::optional<Field> layered(const Problem& problem, const Band& band, const Field& field,
                             double thickness) {
  const Turn& turn = *problem.turn;
  const double left = whole_layers(-band.distances.from, thickness);
  const double right = whole_layers(band.distances.to, thickness);
  const SectionSums sums(turn, field);
  std::vector<SectionSums::Section> layers(static_cast<std::size_t>(left + right), {thickness});
  for (std::size_t j = 0; j < field.cells.count(); ++j) {
    const double distance = turn.along(field.cells.centre(j)) - turn.origin.x;
    const double layer = whole_layers(distance, thickness);
    const double weight = weight_of(turn, band, field, j);
    if (layer < -left || layer >= right) continue;
    SectionSums::Section& section = layers[static_cast<std::size_t>(layer + left)];
    sums.add(j, weight, section);
    section.moment += weight * (distance - (layer + 0.5) * thickness);
  }
  // The two at the ends take in what is left over, so that every mesh tiles the same line.
  layers.front().width -= band.distances.from + left * thickness;
  layers.back().width += band.distances.to - right * thickness;
  Field line = sums.line(Sampling::averages);
  for (double layer = -left; const SectionSums::Section& section : layers) {
    if (section.weight == 0) return std::nullopt;
    const double middle = layer < 0 ? (layer + 1) * thickness - section.width / 2
                                    : layer * thickness + section.width / 2;
    SectionSums::append(turn.origin.x + middle, section, line);
    ++layer;
  }
  for (auto& [component, values] : line.components) {
    values.rounding +=
        scatter(layers, static_cast<std::size_t>(left), values.of_cell, band.distances.length());
  }
  return line;
}

}  // namespace

void SectionSums::add(std::size_t cell, double weight, Section& section) const {
  const auto value = [&](Component component) {
    return field_.has(component) ? weight * field_[component].of_cell[cell] : 0;
  };
  const double mx = value(Component::mx);
  const double my = value(Component::my);
  section.weight += weight;
  section.total.h += value(Component::h);
  section.total.mx += mx * turn_.normal.x + my * turn_.normal.y;
  section.total.my += my * turn_.normal.x - mx * turn_.normal.y;
}

Field SectionSums::line(Sampling sampling) const {
  Field line{{}, {{Component::h, {{}, field_[Component::h].rounding}}}, sampling};
  const auto combine = [&](Component combined, double of_x, double of_y) {
    double rounding = 0;
    for (const auto& [part, share] : {std::pair{Component::mx, of_x}, {Component::my, of_y}}) {
      if (share == 0) continue;
      if (!field_.has(part)) return;
      rounding += std::abs(share) * field_[part].rounding;
    }
    line.components[combined].rounding = rounding;
  };
  combine(Component::mx, turn_.normal.x, turn_.normal.y);
  if (line.has(Component::mx)) combine(Component::hv, turn_.normal.y, turn_.normal.x);
  return line;
}

void SectionSums::append(double place, const Section& section, Field& line) {
  line.cells.x.push_back(place);
  line.cells.size.push_back(section.width);
  for (auto& [component, values] : line.components)
    values.of_cell.push_back(component_of(section.total, component) / section.weight);
}

std::optional<Layers> layers_of(const Problem& problem, std::span<const Field* const> fields) {
  const Turn& turn = *problem.turn;
  Band band{{-HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, HUGE_VAL}};
  if (!fields.front()->diagonals) band = judged_band(problem);
  std::vector<double> thicknesses;
  for (const Field* field : fields) {
    thicknesses.push_back(thickness_of(turn, band, *field));
    if (const auto& all = field->diagonals) {
      band.distances = {
          std::max(band.distances.from, all->distance(-0.5)),
          std::min(band.distances.to, all->distance(static_cast<double>(all->count()) - 0.5))};
    }
  }
  const auto [thinnest, thickest] = std::ranges::minmax(thicknesses);
  if (thinnest == 0 || std::min({band.places.length(), -band.distances.from, band.distances.to}) <
                           kFewestLayers * thickest)
    return std::nullopt;
  // So that the counts of nested meshes keep their ratio, on which extrapolation rests.
  band.distances = {-thickest * whole_layers(-band.distances.from, thickest),
                    thickest * whole_layers(band.distances.to, thickest)};
  Layers layers{{turn.origin.x + band.distances.from, turn.origin.x + band.distances.to}, {}};
  for (std::size_t k = 0; k < fields.size(); ++k) {
    std::optional<Field> line = layered(problem, band, *fields[k], thicknesses[k]);
    if (!line) return std::nullopt;
    layers.fields.push_back(std::move(*line));
  }
  return layers;
}

}  // namespace stepwell::detail
