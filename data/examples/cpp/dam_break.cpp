// The discharge over a step: exact, and by two schemes.

#include <cstdio>
#include <exception>

#include "stepwell/lib/schemes/clxf.hpp"
#include "stepwell/lib/simulation.hpp"
#include "stepwell/oracle/solve.hpp"

using namespace stepwell;

int main() try {
  const oracle::RiemannProblem<double> problem{
      .left = {1, 0}, .right = {0.1, 0}, .bed_right = 0.7, .gravity = 9.81, .gamma = {}};
  std::printf("exact %.4f\n", oracle::solve(problem).front().step_left.m);

  constexpr std::size_t kCells = 800;
  Setup<double> setup{.mesh = Mesh<double>::uniform(-5, 5, kCells)};
  setup.parameters.gravity = problem.gravity;
  setup.bed.step_faces = {kCells / 2};
  for (std::size_t j = 0; j < kCells; ++j) {
    setup.initial.push_back(j < kCells / 2 ? problem.left : problem.right);
    setup.bed.elevation.push_back(j < kCells / 2 ? problem.bed_left : problem.bed_right);
  }
  for (const Scheme<double>& scheme :
       {make_scheme<double, schemes::Clxf>(), make_scheme<double, schemes::Lxf>()}) {
    Simulation<double> simulation(setup, scheme);
    simulation.advance_to(1);
    std::printf("%s %.4f\n", scheme.traits().name.data(), simulation.state(kCells / 2 + 40).m);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
