#include <fmt/core.h>

#include "stepwell/verification/profiles/tests/helpers.hpp"

namespace stepwell::readers::test {
namespace {

/// The clean cells, with x, h and the flow divided by these sizes.
std::string scaled_rows(double x, double h, double flow, bool is_velocity, char separator = ',') {
  const Profile clean = read(kClean).profile;
  std::string text;
  for (std::size_t j = 0; j < clean.cells(); ++j) {
    const State<double> state = clean.states[j];
    text += fmt::format("{1:.16e}{0}{2:.16e}{0}{3:.16e}\n", separator, clean.x[j] / x, state.h / h,
                        state.m / (is_velocity ? state.h : 1) / flow);
  }
  return text;
}

void expect_converted(const std::string& text, const ReadOptions& options = {}) {
  SCOPED_TRACE(text);
  const Profile clean = read(kClean).profile;
  Profile profile;
  ASSERT_NO_THROW(profile = read(text, options).profile);
  ASSERT_EQ(profile.x, clean.x);
  for (std::size_t j = 0; j < clean.cells(); ++j) {
    // A few roundings of numbers up to 4.
    EXPECT_NEAR(profile.states[j].h, clean.states[j].h, 1e-14);
    EXPECT_NEAR(profile.states[j].m, clean.states[j].m, 1e-14);
  }
}

TEST(Units, InANameAreConverted) {
  const std::string rows = scaled_rows(1000, 0.01, 0.3048, true);
  for (const char* header :
       {"x [km],h [cm],u (ft/s)", "x (along in km),\"h (cm, mean)\",u (fps)",
        "X(KM),Depth (centimetres),U [FT/SEC]", "x [km],h(x) [cm] (ours),u [ft s^-1]",
        "x（km）,h [0.01 m],u [ft·s⁻¹]"}) {
    expect_converted(header + ("\n" + rows));
  }
  expect_converted("x [km],h [cm],u (ft/s)\n" + rows, {.columns = "x,h,u"});
  expect_converted("x_km,h/cm,u_ft_s\n" + rows, {.columns = "x=1,h=2,u=3"});
  expect_converted("# x [km] h (cm) u [ft s-1]\n" + scaled_rows(1000, 0.01, 0.3048, true, ' '));
  expect_converted("x (m),h [ft NAVD88],q [l/s/m]\n" + scaled_rows(1, 0.3048, 1e-3, false));
  expect_converted("x [m],h [in],u [cms-1]\n" + scaled_rows(1, 0.0254, 0.01, true));
  expect_converted(R"js({"x": [-1.5, -0.5, 0.5, 1.5], "h [cm]": [400, 300, 200, 100],
                        "m": [0, 1.5, 1.5, -0.25]})js");
}

TEST(Units, ScaleTheRoundingAndAreReported) {
  const Reading reading = read("x,h [cm],m\n-2,401.5,0\n0,302.5,0\n2,103.5,0\n");
  EXPECT_DOUBLE_EQ(reading.profile.rounding.h, 5e-4);
  EXPECT_THAT(reading.description, testing::HasSubstr("converted h from cm"));
}

TEST(Units, InARowOrACommentAreConverted) {
  for (const char* header :
       {"x,h,u\nm,cm,mm/s\n", "x,h,u\n,[cm],(mm/s)\n", "# units: m, cm, mm/s\nx,h,u\n",
        "# h in cm, u in mm s-1\nx,h,u\n", "# units: h=cm u=mm/s\nx,h,u\n"}) {
    expect_converted(header + scaled_rows(1, 0.01, 1e-3, true));
  }
  for (const char* header : {"x h u\nm cm mm/s\n", "# x h u\n# [m] [cm] [mm s-1]\n"})
    expect_converted(header + scaled_rows(1, 0.01, 1e-3, true, ' '));
  expect_converted("m,cm,mm/s\n" + scaled_rows(1, 0.01, 1e-3, true), {.columns = "x,h,u"});
}

TEST(Units, AreNotSeenInIndicesArgumentsOrProse) {
  for (const char* header :
       {"x[i] h[i][j] m(h)", "x[-] h(x,t) m[L^2/T]", "x (cell) h (Roe) m (t=1)",
        "x h m\n# depth in metres", "# h: dam break\nx h m", "x(m) h(2 s) m(m2s-1)"}) {
    expect_converted(header + ("\n" + scaled_rows(1, 1, 1, false, ' ')));
  }
}

TEST(Units, ThatDoNotSuitAreNamed) {
  const std::string rows = scaled_rows(1, 1, 1, false);
  expect_refused("x,h,discharge (m3/s)\n" + rows, "'m3/s' in column 3 cannot be converted to m2/s");
  expect_refused("x,h [cm s-1],m\n" + rows, "'cm s-1'");
  expect_refused("x,h [cubits],m\n" + rows, "'cubits'");
  expect_refused("x,h,m\nm,cubits,m2/s\n" + rows, "'cubits'");
  expect_refused("x,h,m\nm,m,m/s\n" + rows, "'m/s'");
  expect_converted("x,h,discharge (m3/s)\n" + rows, {.columns = "x,h,m"});
  EXPECT_THAT(read("x,h (cubits),m\n" + rows).notes,
              testing::Contains(testing::HasSubstr("'cubits'")));
}

TEST(Units, OfAProblemInFeetAreKept) {
  Case posed = small_case();
  posed.problem.gravity = oracle::Decimal::parse("32.17");
  const Profile profile =
      parse_profile("x [ft],h [in],u [ft/s]\n-1,24,3\n1,12,3\n", "f", posed).profile;
  EXPECT_DOUBLE_EQ(profile.states[0].h, 2);
  EXPECT_DOUBLE_EQ(profile.states[0].m, 6);
}

TEST(Units, OfTimeCount) {
  for (const char* title : {"# t = 1 hrs\n", "# t = 1 min\n", "# time: 1 [h]\n", "# t=1days\n"})
    expect_refused(title + std::string(kClean), "the time contradicts the problem");
  for (const char* title :
       {"# t = 1000 ms\n", "# t = 1 sec\n", "# t = 1 h = 4\n", "# t = 1 as planned\n"})
    expect_clean(title + std::string(kClean));
  expect_refused("x,h,m,t [min]\n-1,1,0,1\n1,1,0,1\n", "the file is at t = 60");
}

}  // namespace
}  // namespace stepwell::readers::test
