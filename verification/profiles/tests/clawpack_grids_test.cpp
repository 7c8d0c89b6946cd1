#include <fmt/core.h>
#include <unistd.h>

#include <fstream>

#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/tests/helpers.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::test {
namespace {

std::string on_unit_interval(const char* rows) {
  return std::string("1 grid_number\n1 AMR_level\n4 mx\n0.00000000 xlow\n0.25000000 dx\n\n") + rows;
}

Reading read_beside(const detail::Companions& companions,
                    const Problem& problem = pose(small_case())) {
  const std::string fort_q = on_unit_interval("4 0\n3 1.5\n2 1.5\n1 -0.25\n");
  return detail::interpret(detail::read_text(fort_q, "f", problem, {}, companions), problem, {});
}

void expect_refused_beside(const detail::Companions& companions, const std::string& words) {
  EXPECT_THAT([&] { read_beside(companions); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(words)));
}

constexpr const char* kEdges =
    "5 # number of cell edges\n-2.000 0\n-0.500 0\n0.000 0\n0.500 0\n2.000 0\n";
constexpr const char* kAux = "0.0 6.0000\n0.0 2.0000\n1.0 2.0000\n1.0 6.0000\n";

TEST(MappedGrid, TakesItsEdgesFromEitherFile) {
  for (const detail::Companions& companions :
       {detail::Companions{.cell_edges = kEdges},
        {.fort_a = on_unit_interval(kAux)},
        {.fort_a = on_unit_interval(kAux), .cell_edges = kEdges}}) {
    const Profile profile = read_beside(companions).profile;
    EXPECT_THAT(profile.x, testing::ElementsAre(-1.25, -0.25, 0.25, 1.25));
    EXPECT_THAT(profile.width, testing::ElementsAre(1.5, 0.5, 0.5, 1.5));
  }
}

TEST(MappedGrid, TakesTheFileThatGridDataNames) {
  namespace fs = std::filesystem;
  const fs::path run = fs::path(testing::TempDir()) / fmt::format("mapped run {}", getpid());
  fs::create_directories(run / "_output");
  std::ofstream(run / "_output/fort.q0001") << on_unit_interval("4 0\n3 1.5\n2 1.5\n1 -0.25\n");
  std::ofstream(run / "_output/celledges.data") << "5\n-2\n-1\n0\n1\n2\n";
  std::ofstream(run / "my edges.txt") << kEdges;
  // Where it was written, and where it is after the run has been moved.
  for (const fs::path& folder : {run, run / "elsewhere"}) {
    std::ofstream(run / "_output/grid.data") << fmt::format(
        "2   =: grid_type\n\n'{}'   =: fname_celledges\n", (folder / "my edges.txt").string());
    EXPECT_THAT(read_profile(run / "_output/fort.q0001", small_case()).profile.width,
                testing::ElementsAre(1.5, 0.5, 0.5, 1.5));
  }
  fs::remove_all(run);
}

TEST(MappedGrid, CountsEvenIfTheHeaderFitsTheDomain) {
  Problem problem = pose(small_case());
  problem.domain.x.from = 0;
  problem.domain.x.to = 1;
  problem.jumps = problem.steps = {0.5};
  const char* edges = "5\n0.000\n0.375\n0.500\n0.625\n1.000\n";
  EXPECT_EQ(read_beside({.cell_edges = edges}, problem).profile.width[0], 0.375);
  EXPECT_EQ(
      read_beside({.cell_edges = edges, .grid = "0 =: grid_type\n"}, problem).profile.width[0],
      0.25);
  EXPECT_THAT(read_beside({}, problem).notes, testing::Contains(testing::HasSubstr("mapped grid")));
}

TEST(ClawpackAux, IsOnlyNotedIfItCannotBeRead) {
  EXPECT_THAT(read_beside({.fort_a = "", .cell_edges = kEdges}).notes,
              testing::Contains(testing::HasSubstr("fort.a is not read")));
}

TEST(MappedGrid, NamesWhatIsWrong) {
  expect_refused_beside({}, "needs its celledges.data or fort.a");
  expect_refused_beside({.grid = "2 =: grid_type\n"}, "the grid is mapped");
  expect_refused_beside({.cell_edges = "3\n-2\n0\n2\n"}, "3 edges for its 4 cells");
  expect_refused_beside({.cell_edges = "5\n-2\n0\n2\n"}, "announces 5 edges, but has 3");
  expect_refused_beside(
      {.fort_a = on_unit_interval(kAux), .cell_edges = replaced(kEdges, "-0.5", "-1.0")},
      "disagree at edge 2");
  expect_refused_beside({.fort_a = replaced(on_unit_interval(kAux), "6.0", "5.0")}, "no capacity");
  expect_refused_beside(
      {.fort_a = replaced(on_unit_interval(kAux), "1.0 ", "9.0 "), .cell_edges = kEdges},
      "the bed contradicts");
}

std::string plane(int level, const char* cells, const char* corner_and_sides,
                  const std::string& rows) {
  const std::vector<std::string> counts = split(cells, ' ');
  const std::vector<std::string> sizes = split(corner_and_sides, ' ');
  return fmt::format(
      "1 grid_number\n{} AMR_level\n{} mx\n{} my\n{} xlow\n{} ylow\n{} dx\n{} dy\n\n{}\n", level,
      counts[0], counts[1], sizes[0], sizes[1], sizes[2], sizes[3], rows);
}

TEST(ClawpackPlane, IsAChannelAlongEitherAxis) {
  const std::string row = "4 0 0 4\n3 1.5 0 3\n2 1.5 0 3\n1 -0.25 0 2\n\n";
  const std::string coarse = plane(1, "4 2", "-2 0 1 0.5", row + row);
  expect_clean(coarse);
  expect_clean(plane(1, "1 4", "0 -2 1 1", "4 0 0\n\n3 0 1.5\n\n2 0 1.5\n\n1 0 -0.25\n"));
  expect_refused(plane(1, "4 3", "-2 0 1 0.5", row + row), "mx times my is 12, but only 8");
  expect_refused(plane(1, "90000 90000", "-2 0 1 0.5", row), "more than 100000000 rows");

  const std::string fine = "7 0 0 7\n5 0 0 5\n";
  const Profile refined =
      read(coarse + plane(2, "2 4", "-1 0 0.5 0.25", fine + fine + fine + fine)).profile;
  EXPECT_THAT(refined.width, testing::ElementsAre(1, 0.5, 0.5, 1, 1));
  EXPECT_EQ(refined.states[2].h, 5);
  // Over half the width, the fine cells are averaged with the coarse one beside them.
  const Profile half = read(coarse + plane(2, "2 2", "-1 0 0.5 0.25", fine + fine)).profile;
  EXPECT_THAT(half.width, testing::ElementsAre(1, 1, 1, 1));
  EXPECT_EQ(half.states[1].h, 4.5);
}

TEST(ClawpackHeader, NamesBinaryOutputAndOverflow) {
  const std::string header = on_unit_interval("");
  expect_refused(header, "the output is binary, with its values in fort.b", {},
                 "1 time\nbinary64 format\n");
  expect_refused(header + header, "has a header but no values");
  expect_refused(replaced(header, "4 mx", "***** mx"), "f:3: mx overflowed its Fortran format");
  expect_refused(replaced(header, "4 mx", "4 mx\n4 my\n4 mz"), "three dimensions");
}

}  // namespace
}  // namespace stepwell::readers::test
