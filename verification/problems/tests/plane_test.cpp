#include "stepwell/verification/problems/plane.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <random>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

using testing::HasSubstr;

/// Such as "dam-break --angle 30".
Case case_of(const std::string& text) {
  const std::vector<std::string> words = split(text, ' ');
  std::map<std::string, std::string> flags;
  for (std::size_t k = 1; k < words.size(); k += 2) flags[words[k]] = words[k + 1];
  return make_case(words[0], flags);
}

const std::vector<std::string> kPlaneCases{
    "thacker-planar",
    "thacker-radial",
    "vortex",
    "lake-islands --domain 1,4,-1,1",
    "dam-break --angle 30 --left v=0.5 --right v=-1",
    "ritter --normal -1,2 --left v=0.3",
    "flat --domain -5,5,0,3 --step-at 1 --angle 200 --right v=1",
    "simple-wave --angle 65",
    "lake-emerged --domain 7,13,0,5"};

TEST(PlaneCase, ReadsBackFromItsFileAndItsFlags) {
  for (const std::string& text : kPlaneCases) {
    const Case posed = case_of(text);
    EXPECT_TRUE(is_plane(posed)) << text;
    EXPECT_EQ(problem_flags(read_case(TomlValue::parse(case_file_text(posed), "f"), "f")),
              problem_flags(posed));
    const std::vector<std::string> flags = case_flags(posed);
    ASSERT_EQ(flags.at(0), "--case") << text;
    EXPECT_EQ(problem_flags(case_of(join({flags.begin() + 1, flags.end()}, " "))),
              problem_flags(posed));
  }
}

TEST(PlaneCase, IsASquareUnlessItsDomainHasFourNumbers) {
  for (const char* text : {"dam-break --left v=0", "dam-break --angle 0", "flat --normal 1,1"}) {
    const Problem problem = pose(case_of(text));
    EXPECT_EQ(problem.domain.size(), 100) << text;
    EXPECT_EQ(problem.ends.north.kind, BoundaryKind::transmissive);
  }
  const Problem channel = pose(case_of("bump-shock --domain 0,25,0,2"));
  EXPECT_EQ(channel.domain.size(), 50);
  EXPECT_EQ(channel.ends.left.kind, BoundaryKind::discharge);
  EXPECT_EQ(channel.ends.south.kind, BoundaryKind::wall);
}

TEST(PlaneCase, IsRefusedWithTheCause) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"thacker-planar --domain 0,4,0,3.4", "would reach a wall"},
           {"thacker-radial --parameters amplitude=-0.08", "would reach a wall"},
           {"thacker-radial --parameters amplitude=-0.1", "no water"},
           {"vortex --time 5", "leaves the domain"},
           {"vortex --parameters swirl=3", "would be dry"},
           {"vortex --angle 10", "not for a problem of the kind"},
           {"dam-break --angle 10 --sides wall", "walls need"},
           {"thacker --angle 10", "multiple of 90 degrees"},
           {"dam-break --angle 10 --normal 1,1", "conflicts"},
           {"dam-break --normal 0,0", "no direction"},
           {"dam-break --normal 1.5,1", "whole numbers"},
           {"dam-break --domain 0,1,2", "four for a rectangle"},
           {"dam-break --domain -5,5,2,2", "y must rise"},
           {"dam-break --angle 90 --step-at 7", "outside the domain"}}) {
    EXPECT_THAT([given = text] { case_of(given); },
                testing::ThrowsMessage<InputError>(HasSubstr(cause)))
        << text;
  }
  EXPECT_THAT([] { make_setup(case_of("vortex"), 10); },
              testing::ThrowsMessage<InputError>(HasSubstr("one dimension")));
}

TEST(PlaneCase, SaysWhenDoingNothingIsExact) {
  const auto label = [](const char* text) { return pose(case_of(text)).solve().at(0).label; };
  EXPECT_THAT(label("thacker-planar --time 13.4571"), HasSubstr("3 whole periods"));
  EXPECT_THAT(label("thacker-radial --time 2.24285"), HasSubstr("does nothing is exact"));
  EXPECT_THAT(label("thacker-planar"), testing::Not(HasSubstr("period")));
}

TEST(Turned, AQuarterTurnIsTheLineExactly) {
  const ExactSolution line = pose(case_of("dam-break")).solve().at(0);
  const Problem turned = pose(case_of("dam-break --angle -270 --left v=0.5"));
  EXPECT_FALSE(turned.is_judged);
  const ExactSolution exact = turned.solve().at(0);
  // The contact moves at about 0.8.
  for (const double s : {-4.0, -2.5, -0.1, 0.0, 0.3, 1.3, 4.0}) {
    const Water water = exact.at({3, s});
    EXPECT_EQ(water.h, line.at(s).h);
    EXPECT_EQ(water.my, line.at(s).mx);
    EXPECT_EQ(water.mx, s < 0.8 ? -0.5 * water.h : 0) << s;
    EXPECT_EQ(turned.piece({3, s}), s < 0 ? 0 : 1);
  }
  EXPECT_EQ(pose(case_of("three-solutions --angle 20")).solve().size(), 3);
}

TEST(Turned, CentresOnTheDamAllLieToItsRight) {
  const Problem problem = pose(case_of("dam-break --normal 1,1"));
  const auto mesh = Mesh<double>::uniform(-5, 5, 70);
  for (std::size_t j = 0; j < 70; ++j)
    EXPECT_EQ(problem.bed({mesh.centre(j), mesh.centre(69 - j)}), 0.7) << j;
}

/// Adaptive Simpson, which knows nothing of where the function jumps.
double simpson(const std::function<double(double)>& f, double a, double b, double fa, double fm,
               double fb) {
  const double left = f(a + (b - a) / 4);
  const double right = f(b - (b - a) / 4);
  const double coarse = (b - a) * (fa + 4 * fm + fb) / 6;
  const double fine = (b - a) * (fa + 4 * left + 2 * fm + 4 * right + fb) / 12;
  if (b - a < 0.2 && std::abs(fine - coarse) < 1e-12) return fine + (fine - coarse) / 15;
  return simpson(f, a, (a + b) / 2, fa, left, fm) + simpson(f, (a + b) / 2, b, fm, right, fb);
}

double unit_integral(const std::function<double(double)>& f) {
  return simpson(f, 0, 1, f(0), f(0.5), f(1));
}

double blend(const Water& water) { return water.h + 0.7 * water.mx - 0.4 * water.my; }

TEST(PlaneMean, AgreesWithBlindQuadratureOfPointValues) {
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cells on every run
  const auto share = [&] { return static_cast<double>(random()) / 0x1p32; };
  for (const std::string& text : kPlaneCases) {
    const Problem problem = pose(case_of(text));
    const ExactSolution exact = problem.solve().at(0);
    const Extent x = problem.domain.x;
    const Extent y = *problem.domain.y;
    // Cells whose mean is far from the centre's value hold the jumps, kinks and shores.
    std::multimap<double, std::array<Position, 3>> roughest;
    for (int k = 0; k < 1000; ++k) {
      const Position corner{x.from + 0.97 * share() * x.length(),
                            y.from + 0.97 * share() * y.length()};
      std::array<Position, 3> cell;
      for (Position& place : cell)
        place = {corner.x + 0.03 * share() * x.length(), corner.y + 0.03 * share() * y.length()};
      const Position centre{(cell[0].x + cell[1].x + cell[2].x) / 3,
                            (cell[0].y + cell[1].y + cell[2].y) / 3};
      roughest.emplace(-std::abs(blend(exact.over(cell)) - blend(exact.at(centre))), cell);
    }
    int rank = 0;
    for (const auto& entry : roughest) {
      if (++rank > 40 || rank % 4 != 1) continue;
      const std::array<Position, 3>& cell = entry.second;
      const double blind = unit_integral([&](double p) {
        return 2 * p * unit_integral([&](double q) {
                 return blend(exact.at(
                     {cell[0].x + p * (cell[1].x - cell[0].x + q * (cell[2].x - cell[1].x)),
                      cell[0].y + p * (cell[1].y - cell[0].y + q * (cell[2].y - cell[1].y))}));
               });
      });
      // Simpson leaves up to 1e-12 on each of some hundred intervals.
      EXPECT_NEAR(blend(exact.over(cell)), blind, 1e-10) << text << ", rank " << rank;
    }
  }
}

TEST(PlaneMean, OfAnLIsThatOfItsCellsInEitherOrientation) {
  for (const std::string& text : kPlaneCases) {
    const Problem problem = pose(case_of(text));
    const ExactSolution exact = problem.solve().at(0);
    constexpr int kCells = 60;
    const auto node = [&](int i, int j) {
      return Position{std::lerp(problem.domain.x.from, problem.domain.x.to, 1.0 * i / kCells),
                      std::lerp(problem.domain.y->from, problem.domain.y->to, 1.0 * j / kCells)};
    };
    long double sum = 0;
    for (int i = 0; i < kCells; ++i) {
      for (int j = 0; j < (i < 20 ? kCells : 30); ++j) {
        sum += blend(
            exact.over(std::array{node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)}));
      }
    }
    std::array ell{node(60, 0), node(60, 30), node(20, 30), node(20, 60), node(0, 60), node(0, 0)};
    EXPECT_NEAR(blend(exact.over(ell)), static_cast<double>(sum / 2400), 1e-14) << text;
    std::ranges::reverse(ell);
    EXPECT_NEAR(blend(exact.over(ell)), static_cast<double>(sum / 2400), 1e-14) << text;
  }
}

TEST(PlaneMean, HoldsThackersVolume) {
  for (const char* name : {"thacker-planar", "thacker-radial"}) {
    const std::array<Position, 4> all{{{0, 0}, {4, 0}, {4, 4}, {0, 4}}};
    EXPECT_NEAR(16 * pose(case_of(name)).solve().at(0).over(all).h, std::numbers::pi / 20, 1e-15);
  }
}

TEST(SideSignals, ReachWhatASearchAlongTheSidesFinds) {
  for (const char* angle : {"30", "100", "225", "2"}) {
    // Ritter's fan runs from -c to 2c, and its front is the fastest signal.
    const Problem problem = pose(
        case_of(std::string("flat --left h=1,u=0 --right h=0,u=0 --gravity 1 --time 1.2 --angle ") +
                angle));
    int judged = 0;
    for (double x = -4.9; x < 5; x += 0.49) {
      for (double y = -4.9; y < 5; y += 0.49) {
        double margin = 100;
        for (double along = -5; along < 5.005; along += 0.01) {
          for (const Position side : {Position(along, -5), {along, 5}, {-5, along}, {5, along}}) {
            const double s = problem.turn->along(side);
            margin = std::min(
                margin, std::hypot(x - side.x, y - side.y) - 2 * (1.2 - (s < 0 ? -s : s / 2)));
          }
        }
        judged += margin > 0 ? 1 : 0;
        // The search's step of 0.01 moves the margin by up to 0.015.
        if (std::abs(margin) < 0.02) continue;
        EXPECT_EQ(problem.is_judged({x, y}), margin > 0) << angle << ": " << x << ", " << y;
      }
    }
    EXPECT_GT(judged, 200);
    EXPECT_LT(judged, 400);
  }
}

TEST(SideSignals, ComeFromAContactButNotFromStillWater) {
  const std::string same = "flat --left h=1,u=0 --right h=1,u=0";
  EXPECT_FALSE(pose(case_of("still --angle 30")).is_judged);
  EXPECT_FALSE(pose(case_of(same + " --angle 30")).is_judged);
  const Problem shear = pose(case_of(same + ",v=2 --normal 1,1 --gravity 1"));
  // The contact meets the corner (5, -5), and signals go at 2 + 1.
  EXPECT_FALSE(shear.is_judged({5, -2.01}));
  EXPECT_TRUE(shear.is_judged({5, -1.99}));
}

}  // namespace
}  // namespace stepwell
