// A mesh of polygons, and values that move between its nodes and its faces.

#include <cmath>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"

namespace stepwell::readers::detail::netcdf {

PolygonMesh read_polygons(const File& file, const Topology& topology) {
  const auto places = [&](const Variable& variable) {
    Values values = read_values(file, variable);
    return Column{std::move(values.numbers), values.rounding};
  };
  PolygonMesh mesh{places(topology.x), places(topology.y)};
  const std::vector<double> numbers = read_values(file, topology.corners).numbers;
  const std::string origin = file.origin() + ": " + one_line(topology.corners.path());
  if (numbers.empty()) throw InputError(origin + " has no faces; is the file truncated?");
  const std::size_t faces = topology.faces.length;
  const bool is_turned = topology.corners.dimensions[0] != topology.faces;
  std::vector<double> face(numbers.size() / faces);
  for (std::size_t j = 0; j < faces; ++j) {
    for (std::size_t k = 0; k < face.size(); ++k)
      face[k] = numbers[is_turned ? k * faces + j : j * face.size() + k];
    mesh.add(face, topology.first_node, origin);
  }
  return mesh;
}

Values on_faces(const PolygonMesh& mesh, const Values& at_nodes) {
  Values moved{std::vector<double>(mesh.faces()), std::vector(mesh.faces(), Gap::none),
               at_nodes.rounding, at_nodes.is_packed};
  for (std::size_t j = 0; j < mesh.faces(); ++j) {
    for (const std::size_t node : mesh.face(j)) {
      moved.numbers[j] += at_nodes.numbers[node];
      if (at_nodes.gaps[node] != Gap::none) moved.gaps[j] = at_nodes.gaps[node];
    }
    moved.numbers[j] /= static_cast<double>(mesh.face(j).size());
  }
  return moved;
}

Values largest_at_nodes(const PolygonMesh& mesh, const Values& of_faces) {
  const std::size_t nodes = mesh.x.values.size();
  Values moved{std::vector<double>(nodes), std::vector(nodes, Gap::none), of_faces.rounding};
  for (std::size_t j = 0; j < mesh.faces(); ++j) {
    const double own = of_faces.numbers[j];
    for (const std::size_t node : mesh.face(j)) {
      if (!std::isnan(own) && !(std::abs(own) > std::abs(moved.numbers[node]))) continue;
      moved.numbers[node] = own;
      moved.gaps[node] = of_faces.gaps[j];
    }
  }
  return moved;
}

}  // namespace stepwell::readers::detail::netcdf
