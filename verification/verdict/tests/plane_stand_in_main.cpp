// The stand-in of two dimensions as an outside program. It writes rows with no header.
// plane_stand_in FAULT_NUMBER INITIAL OUTPUT CELLS_X CELLS_Y GRAVITY TIME LEFT_END
//   [MANNING CORIOLIS]

#include <fmt/os.h>

#include <fstream>

#include "stepwell/verification/verdict/tests/plane_stand_in.hpp"

int main(int argc, char** argv) try {
  using namespace stepwell;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Grid grid{std::stoul(words.at(3)), std::stoul(words.at(4))};
  std::ifstream initial(words.at(1));
  for (int comment = 0; comment < 2; ++comment) initial.ignore(1000, '\n');
  Field field;
  Cells& cells = field.cells;
  for (std::size_t j = 0; j < grid.count(); ++j) {
    initial >> cells.x.emplace_back() >> cells.y.emplace_back();
    for (const Component component : {Component::h, Component::mx, Component::my, Component::bed})
      initial >> field.components[component].of_cell.emplace_back();
  }
  if (!initial) throw std::runtime_error("too few rows of x y h mx my b");
  cells.width = {cells.x[1] - cells.x[0]};
  cells.size = {cells.width[0] * (cells.y[grid.columns] - cells.y[0])};
  Physics physics{std::stod(words.at(5))};
  if (words.size() > 8) {
    physics.friction.coefficient = std::stod(words[8]);
    physics.coriolis = std::stod(words.at(9));
  }
  const Boundary<double> side{words.at(7) == "wall" ? BoundaryKind::wall
                                                    : BoundaryKind::transmissive};
  test::advance({.fault = static_cast<test::PlaneFault>(std::stoi(words.at(0)))}, field, grid,
                physics, std::stod(words.at(6)), {side, side, side, side});
  auto output = fmt::output_file(words.at(2));
  for (std::size_t j = 0; j < grid.count(); ++j) {
    output.print("{} {} {} {} {}\n", cells.x[j], cells.y[j], field[Component::h].of_cell[j],
                 field[Component::mx].of_cell[j], field[Component::my].of_cell[j]);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
