#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "stepwell/verification/profiles/readers/plane.hpp"
#include "stepwell/verification/profiles/tests/helpers.hpp"

namespace stepwell::readers::test {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using Numbers = std::vector<double>;

/// A bed that slopes along x and has a step along y.
Problem basin(Extent x = {0, 4}, Extent y = {0, 3}) {
  Problem problem{.domain = {x, y}, .time = 1, .physics = {9.81}};
  problem.bed = [x, y](Position at) {
    return (at.x - x.from) / 8 + (at.y - y.from > 1.5 ? 0.5 : 0);
  };
  problem.initial = [](Position) { return Water{1}; };
  return problem;
}

Reading read_plane(const std::string& text, const Problem& problem = basin(),
                   const ReadOptions& options = {}) {
  return detail::interpret(detail::read_text(text, "f", problem, options, {}), problem, options);
}

Field field_in(const std::string& text, const Problem& problem = basin(),
               const ReadOptions& options = {}) {
  return field_of(read_plane(text, problem, options).profile);
}

template <class Error = InputError>
void expect_plane_refused(const std::string& text, const std::string& words,
                          const Problem& problem = basin(), const ReadOptions& options = {}) {
  EXPECT_THAT([&] { read_plane(text, problem, options); },
              testing::ThrowsMessage<Error>(HasSubstr(words)))
      << text.substr(0, 200);
}

Numbers centres(std::size_t count, double from, double to) {
  Numbers places;
  for (std::size_t j = 0; j < count; ++j)
    places.push_back(
        std::lerp(from, to, (static_cast<double>(j) + 0.5) / static_cast<double>(count)));
  return places;
}

/// A row for each crossing, with x running fastest. `rest` gives what follows x and y.
template <class Rest>
std::string rows_on(const Numbers& xs, const Numbers& ys, const Rest& rest) {
  std::string text;
  for (const double y : ys) {
    for (const double x : xs) text += fmt::format("{:.9f},{:.9f},{}\n", x, y, rest(x, y));
  }
  return text;
}

std::string still_grid(const Numbers& xs, const Numbers& ys) {
  return "x,y,h,mx,my\n" + rows_on(xs, ys, [](double, double) { return "1,0,0"; });
}

constexpr const char* kFourCells =
    "3,2.25,4,0.4,-4\n1,0.75,1,0.1,-1\n3,0.75,2,0.2,-2\n1,2.25,3,0.3,-3\n";

TEST(Plane, KeepsAGridsCellsInTheFilesOrder) {
  for (const std::string& text :
       {std::string("x,y,h,mx,my\n") + kFourCells, replaced(kFourCells, ",", " "),
        std::string(
            "x,y,h,u,v\n3,2.25,4,0.1,-1\n1,0.75,1,0.1,-1\n3,0.75,2,0.1,-1\n1,2.25,3,0.1,-1\n"),
        "x,y,h,mx,my,velocity\n" + replaced(kFourCells, "\n", ",9\n"),
        "x,y,h,mx,my,area [cm2]\n" + replaced(kFourCells, "\n", ",30000\n"),
        std::string(R"({"x": [3, 1, 3, 1], "y": [2.25, 0.75, 0.75, 2.25], "h": [4, 1, 2, 3],
                        "mx": [0.4, 0.1, 0.2, 0.3], "my": [-4, -1, -2, -3]})")}) {
    SCOPED_TRACE(text);
    const Field field = field_in(text);
    EXPECT_THAT(field.cells.x, ElementsAre(3, 1, 3, 1));
    EXPECT_THAT(field.cells.y, ElementsAre(2.25, 0.75, 0.75, 2.25));
    EXPECT_THAT(field.cells.size, ElementsAre(3, 3, 3, 3));
    EXPECT_THAT(field.cells.width, ElementsAre(2, 2, 2, 2));
    EXPECT_THAT(field[Component::h].of_cell, ElementsAre(4, 1, 2, 3));
    EXPECT_THAT(field[Component::mx].of_cell,
                testing::Pointwise(testing::DoubleEq(), {0.4, 0.1, 0.2, 0.3}));
    EXPECT_THAT(field[Component::my].of_cell, ElementsAre(-4, -1, -2, -3));
    EXPECT_GT(field[Component::my].rounding, 0);
  }
  EXPECT_THAT(read_plane(kFourCells).notes, ElementsAre(HasSubstr("taken as x,y,h,mx,my")));
}

TEST(Plane, ABareTableIsAChannelOnlyIfItsDirectionIsGiven) {
  const std::string rows = "-1 0 2 0.5 0\n1 0 1 0.5 0\n-1 1 2 0.5 0\n1 1 1 0.5 0\n";
  EXPECT_EQ(read(rows, {.along = "x"}).profile.states,
            (std::vector<State<double>>{{2, 0.5}, {1, 0.5}}));
  expect_refused(rows, "no header names");
}

TEST(Plane, WeighsNodesAndUnevenCells) {
  const std::string nodes = still_grid({0, 2, 4}, {0, 3});
  EXPECT_THAT(field_in(nodes).cells.size, ElementsAre(1.5, 3, 1.5, 1.5, 3, 1.5));
  expect_plane_refused(nodes, "nodes", basin(), {.sampling = Sampling::averages});
  const Cells uneven = field_in(still_grid({0.5, 1.75, 3.25}, {0.75, 2.25})).cells;
  EXPECT_THAT(uneven.width, ElementsAre(1, 1.5, 1.5, 1, 1.5, 1.5));
  EXPECT_THAT(uneven.size, ElementsAre(1.5, 2.25, 2.25, 1.5, 2.25, 2.25));
}

TEST(Plane, TakesTheDepthAloneButNotOneDischarge) {
  const Field field = field_in(kFourCells, basin(), {.columns = "x,y,h"});
  EXPECT_FALSE(field.has(Component::mx) || field.has(Component::my));
  expect_plane_refused(kFourCells, "a flow in x but none in y", basin(), {.columns = "x,y,h,mx"});
  expect_plane_refused(kFourCells, "a flow in y but none in x", basin(), {.columns = "x,y,h,-,my"});
}

TEST(Plane, FindsUnsoundValuesAndChecksTheTime) {
  expect_plane_refused<UnstableSolution>(replaced(kFourCells, ",2,", ",-2,"), "at (3, 0.75)");
  expect_plane_refused<UnstableSolution>(replaced(kFourCells, "-3", "nan"), "at (1, 2.25)");
  expect_plane_refused(std::string("# t = 2\n") + kFourCells, "the time contradicts");
  const std::string frames =
      std::string("# t = 1\n") + kFourCells + "# t = 2\n" + replaced(kFourCells, ",4,", ",9,");
  EXPECT_EQ(field_in(frames)[Component::h].of_cell[0], 4);
}

TEST(Plane, RefusesAGridThatDoesNotTileTheDomain) {
  const Numbers xs = centres(8, 0, 4);
  const Numbers ys = centres(5, 0, 3);
  const std::string whole = still_grid(xs, ys);
  EXPECT_EQ(field_in(whole).cells.count(), 40);
  expect_plane_refused(replaced(whole, "1.250000000,0.900000000,1,0,0\n", ""),
                       "lacks 1 cells, the first at (1.25, 0.9)");
  expect_plane_refused(whole + "0.25,0.3,1,0,0\n", "overlap: the one at (0.25, 0.3)");
  expect_plane_refused(still_grid(xs, {0.3, 0.9, 1.5, 2.1}), "does not cover the domain");
  expect_plane_refused(still_grid({0.25, 0.75, 1.25, 2.25, 2.75, 3.25, 3.75}, ys),
                       "does not cover the domain");
  expect_plane_refused(still_grid(centres(10, -0.5, 4.5), ys), "reaches beyond the domain");
  expect_plane_refused(still_grid(ys, xs), "x and y are swapped");
  expect_plane_refused(still_grid(xs, {1.5}), "is one-dimensional");
  expect_plane_refused(kClean, "is one-dimensional");
}

TEST(Plane, ReadsMapCoordinatesInSinglePrecision) {
  const Problem far = basin({500000, 500400}, {4100000, 4100300});
  const auto single = [](Numbers places) {
    for (double& place : places) place = static_cast<float>(place);
    return places;
  };
  const Numbers ys = centres(7, 4100000, 4100300);
  const Cells cells =
      field_in(still_grid(single(centres(9, 500000, 500400)), single(ys)), far).cells;
  EXPECT_THAT(cells.size, Each(DoubleNear(120000.0 / 63, 1e-6)));
  EXPECT_NEAR(cells.y[0], ys[0], 1e-8);
}

/// The centroids of a grid's cells, each cut in two. `area` may change or drop a cell's.
template <class Area>
std::string centroids(std::size_t count, const Area& area) {
  const double dx = 4.0 / static_cast<double>(count);
  const double dy = 3.0 / static_cast<double>(count);
  std::string text = "x,y,area,h\n";
  for (const double y : centres(count, 0, 3)) {
    for (const double x : centres(count, 0, 4)) {
      for (const double side : {-1.0 / 6, 1.0 / 6}) {
        if (const std::optional<double> share = area(x, y))
          text +=
              fmt::format("{:g},{:g},{:g},1\n", x + side * dx, y + side * dy, *share * dx * dy / 2);
      }
    }
  }
  return text;
}

TEST(Plane, ScatteredCellsNeedAreasThatTileTheDomain) {
  using Share = std::optional<double>;
  const std::string whole = centroids(70, [](double, double) { return 1.0; });
  const Cells cells = field_in(whole).cells;
  EXPECT_THAT(cells.size, Each(DoubleNear(12.0 / 9800, 1e-8)));
  EXPECT_TRUE(cells.width.empty());
  expect_plane_refused(whole, "add a column named area", basin(), {.columns = "x,y,-,h"});
  expect_plane_refused(whole, "x and y are swapped", basin(), {.columns = "y,x,area,h"});
  const auto with_one = [](Share share) {
    return centroids(9, [=](double x, double y) { return x == 2 && y == 1.5 ? share : 1.0; });
  };
  for (const double share : {0.0, -1.0, static_cast<double>(NAN), HUGE_VAL})
    expect_plane_refused(with_one(share), "has no area");
  expect_plane_refused(with_one(1.1), "its cells overlap");
  expect_plane_refused(with_one(std::nullopt), "does not cover the domain");
  // The total is right, but one half of the domain holds it all.
  expect_plane_refused(centroids(70, [](double x, double) { return x < 2 ? Share(2) : Share(); }),
                       "times its area");
  expect_plane_refused("x,y,area,h\n1,1,4,1\n3,2,4,1\n1,1,4,1\n", "is repeated from line 2");
}

TEST(Plane, ShortAreasNeitherFailASoundMeshNorHideAHole) {
  const std::string thirds = centroids(6, [](double, double) { return 1.0; });
  EXPECT_EQ(field_in(replaced(thirds, "0.166667,1\n", "0.1667,1\n")).cells.count(), 72);
  const std::string eighths = centroids(40, [](double, double) { return 1.0; });
  expect_plane_refused(eighths.substr(0, eighths.rfind('\n', eighths.size() - 2) + 1),
                       "does not cover the domain");
  const std::string grid = "x,y,h,area\n" + rows_on(centres(40, 0, 4), centres(30, 0, 3),
                                                    [](double, double) { return "1,0.010"; });
  EXPECT_EQ(field_in(grid).cells.count(), 1200);
  expect_plane_refused(replaced(grid, "0.150000000,0.150000000,1,0.010\n", ""), "lacks 1 cells");
  expect_plane_refused("x,y,area,h\n1,1,1e30,1\n3,2,4,1\n2,1,3,1\n", "its cells overlap");
}

TEST(Plane, LongCellsAreNoHoles) {
  std::string text = "x,y,area,h\n";
  for (const double y : centres(2, 0, 3)) {
    for (const double x : centres(2000, 0, 4))
      text += fmt::format("{},{},0.0015,1\n{},{},0.0015,1\n", x - 1e-3 / 3, y - 0.25, x + 1e-3 / 3,
                          y + 0.25);
  }
  EXPECT_EQ(field_in(text).cells.count(), 8000);
}

TEST(Plane, ChecksTheBedOnAnyDatum) {
  Problem square = basin({0, 4}, {0, 4});
  const auto with_bed = [&](const auto& bed) {
    return "x,y,h,b\n" + rows_on(centres(40, 0, 4), centres(30, 0, 4), [&](double x, double y) {
             return fmt::format("1,{:.7f}", bed(x, y));
           });
  };
  // The mean of the corners spreads the step over a cell.
  const std::string spread = with_bed([&](double x, double y) {
    return 100 + (square.bed({x - 0.05, y - 0.067}) + square.bed({x + 0.05, y + 0.067})) / 2;
  });
  EXPECT_FALSE(field_in(spread, square).has(Component::bed));
  square.is_lake = true;
  EXPECT_TRUE(field_in(spread, square).has(Component::bed));
  expect_plane_refused(with_bed([&](double x, double y) {
                         return square.bed({y, x});
                       }),
                       "x and y are swapped", square);
  expect_plane_refused(with_bed([&](double x, double y) {
                         return 1.1 * square.bed({x, y});
                       }),
                       "the bed contradicts the problem", square);
}

TEST(Plane, ASurfaceGivesTheDepthOverTheProblemsBed) {
  const auto with_surface = [](const char* level) {
    return "x,y,eta\n" + rows_on({1, 3}, {0.75, 2.25}, [=](double, double) { return level; });
  };
  EXPECT_THAT(field_in(with_surface("1"))[Component::h].of_cell,
              ElementsAre(0.875, 0.625, 0.375, 0.125));
  expect_plane_refused(with_surface("0.5"), "under the problem's bed at (3, 2.25)");
}

std::string plane_patch(int level, int columns, int rows, Position low, Position side) {
  std::string text = fmt::format(
      "1 grid_number\n{} AMR_level\n{} mx\n{} my\n{:.8E} xlow\n{:.8E} ylow\n{:.8E} dx\n{:.8E} "
      "dy\n\n",
      level, columns, rows, low.x, low.y, side.x, side.y);
  for (int k = 0; k < columns * rows; ++k) text += fmt::format("{} 0.5 0.25\n", level);
  return text;
}

TEST(Plane, ClawpacksFinestCellsTileTheDomain) {
  const std::string coarse = plane_patch(1, 3, 2, {0, 0}, {4.0 / 3, 1.5});
  const std::string fine = plane_patch(2, 2, 2, {4.0 / 3, 1.5}, {2.0 / 3, 0.75});
  const Field field = field_in(coarse + fine);
  EXPECT_THAT(field[Component::h].of_cell, ElementsAre(1, 1, 1, 1, 1, 2, 2, 2, 2));
  EXPECT_NEAR(field.cells.size[0], 2, 1e-8);
  EXPECT_NEAR(field.cells.size[8], 0.5, 1e-8);
  EXPECT_NEAR(field.cells.width[8], 2.0 / 3, 1e-8);
  EXPECT_EQ(field.sampling, Sampling::averages);
  expect_plane_refused(coarse + fine + fine, "patches 2 and 3");
  expect_plane_refused(plane_patch(1, 2, 2, {0, 0}, {4.0 / 3, 1.5}), "does not cover the domain");
  expect_plane_refused(plane_patch(1, 3, 2, {0, 0}, {1.5, 1.5}), "reaches beyond the domain");
}

Cells mesh_in(const std::string& text, const Problem& problem, const ReadOptions& options = {}) {
  return detail::mesh_of(
      detail::read_text(text, "f", problem, options, {}, detail::Needs::positions), problem,
      options);
}

TEST(Mesh, NeedsPositionsAloneInThePlane) {
  const Cells grid = mesh_in(std::string("# t = 7\n") + kFourCells, basin());
  EXPECT_THAT(grid.x, ElementsAre(3, 1, 3, 1));
  EXPECT_THAT(grid.size, ElementsAre(3, 3, 3, 3));
  const Cells points = mesh_in("x,y\n1,2\n0.5,0.25\n1,2\n", basin());
  EXPECT_THAT(points.y, ElementsAre(2, 0.25, 2));
  EXPECT_TRUE(points.size.empty());
  EXPECT_THAT(mesh_in("x,y,area\n1,2,0.5\n", basin()).size, ElementsAre(0.5));
  EXPECT_THAT(mesh_in("x,y\n1,2\n", basin()).y, ElementsAre(2));
  EXPECT_TRUE(mesh_in(still_grid({0, 2, 4}, {0, 3}), basin()).size.empty());
  EXPECT_THAT([] { mesh_in("x,y\n1,2\n1,3.5\n", basin()); },
              testing::ThrowsMessage<InputError>(HasSubstr("(1, 3.5) is outside")));
}

TEST(Mesh, NeedsPositionsAloneOnALine) {
  const Problem line = pose(small_case());
  const Cells points = mesh_in("x\n1\n-0.25\n0.5\n", line);
  EXPECT_THAT(points.x, ElementsAre(1, -0.25, 0.5));
  EXPECT_TRUE(points.size.empty() && points.y.empty());
  const Cells falling = mesh_in("1.5 nan\n0.5 1\n-0.5 1\n-1.5 1\n", line);
  EXPECT_THAT(falling.x, ElementsAre(1.5, 0.5, -0.5, -1.5));
  EXPECT_THAT(falling.size, ElementsAre(1, 1, 1, 1));
  EXPECT_THAT(mesh_in("x_left,x_right\n0,1\n1,1.5\n", line).x, ElementsAre(0.5, 1.25));
  EXPECT_THAT(mesh_in("x,y\n0,-1\n0,1\n0.1,-1\n0.1,1\n", line).x, ElementsAre(-1, 1, -1, 1));
  EXPECT_THAT([&] { mesh_in("x\n1\n3.5\n", line); },
              testing::ThrowsMessage<InputError>(HasSubstr("x = 3.5 is outside")));
}

}  // namespace
}  // namespace stepwell::readers::test
