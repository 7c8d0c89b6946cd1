// A stand-in as an outside program:
// stand_in DESIGN FAULT INITIAL OUTPUT GRAVITY TIME [LEFT_END RIGHT_END MANNING
//   [DARCY CHEZY LINEAR_DRAG RAIN LEFT_SERIES RIGHT_SERIES]]

#include <fmt/os.h>

#include <fstream>

#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/verdict/tests/stand_in.hpp"

namespace {

using namespace stepwell;

Boundary<double> read_end(const std::string& text) {
  if (text == "wall") return {BoundaryKind::wall};
  Boundary<double> end;
  for (const std::string& item : text == "open" ? std::vector<std::string>() : split(text, ',')) {
    (item[0] == 'h' ? end.state.h : end.state.m) = std::stod(item.substr(2));
    end.kind = end.kind != BoundaryKind::transmissive ? BoundaryKind::fixed
               : item[0] == 'h'                       ? BoundaryKind::depth
                                                      : BoundaryKind::discharge;
  }
  return end;
}

std::vector<TimedState<double>> read_series(const std::string& path) {
  std::vector<TimedState<double>> rows;
  if (path == "none") return rows;
  std::ifstream file(path);
  while (file.peek() == '#') file.ignore(1000, '\n');
  for (TimedState<double> row{}; file >> row.time >> row.state.h >> row.state.m;)
    rows.push_back(row);
  if (rows.empty()) throw std::runtime_error("no series in " + path);
  return rows;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  test::StandIn design = test::sound_stand_ins().at(std::stoul(words.at(0)));
  for (const test::Fault fault : test::faults(test::Fault::late_series)) {
    if (name(fault) == words.at(1)) design = with_fault(design, fault);
  }
  std::ifstream initial(words.at(2));
  for (int comment = 0; comment < 2; ++comment) initial.ignore(1000, '\n');
  std::vector<double> x;
  Setup<double> setup{.mesh = Mesh<double>::uniform(0, 1, 1)};
  for (std::array<double, 4> row{}; initial >> row[0] >> row[1] >> row[2] >> row[3];) {
    x.push_back(row[0]);
    setup.initial.push_back({row[1], row[2]});
    setup.bed.elevation.push_back(row[3]);
  }
  const auto cells = static_cast<double>(x.size());
  setup.mesh = Mesh<double>::uniform(0, (x.back() - x.front()) * cells / (cells - 1), x.size());
  setup.parameters.gravity = std::stod(words.at(4));
  if (words.size() > 6) {
    setup.left = read_end(words.at(6));
    setup.right = read_end(words.at(7));
    setup.manning = std::stod(words.at(8));
  }
  if (words.size() > 9) {
    const double chezy = std::stod(words.at(10));
    setup.darcy = chezy > 0 ? 8 * setup.parameters.gravity / (chezy * chezy) : std::stod(words[9]);
    setup.linear_drag = std::stod(words.at(11));
    setup.rain = std::stod(words.at(12));
    setup.left.series = read_series(words.at(13));
    setup.right.series = read_series(words.at(14));
  }
  const std::vector<State<double>> states = run_stand_in(design, setup, std::stod(words.at(5)));
  auto output = fmt::output_file(words.at(3));
  output.print("x,h,m\n");
  for (std::size_t j = 0; j < x.size(); ++j)
    output.print("{},{},{}\n", x[j], states[j].h, states[j].m);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
