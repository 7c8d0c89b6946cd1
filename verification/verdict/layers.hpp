#pragma once

// Means of a turned flow over layers of cells that run along its dam.

#include <optional>
#include <span>
#include <vector>

#include "stepwell/verification/profiles/field.hpp"

namespace stepwell::detail {

/// The means of the cells that add to each section, as a field on the line.
class SectionSums {
 public:
  SectionSums(const Turn& turn, const Field& field) : turn_(turn), field_(field) {}

  struct Section {
    double width = 0;
    double weight = 0;
    double moment = 0;  ///< of the weight about the section's middle
    Water total{};      ///< its mx is across the dam, and its my along it
  };

  void add(std::size_t cell, double weight, Section& section) const;
  /// With no sections yet.
  [[nodiscard]] Field line(Sampling sampling) const;
  static void append(double place, const Section& section, Field& line);

 private:
  const Turn& turn_;
  const Field& field_;
};

struct Layers {
  Extent reach;  ///< on the line
  std::vector<Field> fields;
};

/// Empty if too little of the dam is judged, or the cells leave gaps.
std::optional<Layers> layers_of(const Problem& problem, std::span<const Field* const> fields);

}  // namespace stepwell::detail
