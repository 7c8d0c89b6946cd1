#pragma once

// A mesh of triangles or other polygons, as the rows of a table.

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {

struct PolygonMesh {
  Column x;  ///< of each node
  Column y;
  std::vector<std::size_t> corners{};  ///< nodes, in order round each face
  std::vector<std::size_t> first{0};   ///< each face's first corner, and then their number

  [[nodiscard]] std::size_t faces() const { return first.size() - 1; }
  [[nodiscard]] std::span<const std::size_t> face(std::size_t j) const {
    return std::span(corners).subspan(first[j], first[j + 1] - first[j]);
  }
  /// Adds a face from its nodes' numbers, which count from `base`. One that is NaN or negative ends
  /// the face. Throws InputError, which starts with `origin`, unless they make a polygon.
  void add(std::span<const double> numbers, double base, const std::string& origin);
};

/// Makes the faces the table's rows, with their corners and areas. Where the table has no x and y,
/// it gets their centroids.
void lay_on_faces(Table& table, const PolygonMesh& mesh);

/// Makes the nodes the table's rows. Each face shares its area equally among its corners.
void lay_on_nodes(Table& table, const PolygonMesh& mesh);

}  // namespace stepwell::readers::detail
