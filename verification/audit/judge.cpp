#include "stepwell/verification/audit/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include "stepwell/verification/measures/extrapolation.hpp"

namespace stepwell::audit {
namespace {

double gap(const Row& row) { return row.measured - row.predicted; }

void judge_each_mesh(Finding& finding) {
  const bool should_equal = finding.relation != Relation::differs;
  const auto [nearest, farthest] = std::ranges::minmax(
      finding.rows, {}, [](const Row& row) { return std::abs(gap(row)) - row.uncertainty; });
  const Row& worst = should_equal ? farthest : nearest;
  const bool equal = std::abs(gap(worst)) <= worst.uncertainty;
  finding.status = equal == should_equal ? Status::holds : Status::fails;
  finding.gap = gap(worst);
  finding.sensitivity = worst.uncertainty;
  finding.note = fmt::format("they differ by {:.1e}, {} the bound of {:.1e}", std::abs(gap(worst)),
                             equal ? "within" : "beyond", worst.uncertainty);
}

void judge_limit(Finding& finding, double resolution) {
  std::vector<MeshSample> gaps;
  gaps.reserve(finding.rows.size());
  for (const Row& row : finding.rows) gaps.push_back({static_cast<double>(row.cells), gap(row)});
  const double last = gaps.back().value;
  const double noise = finding.rows.back().uncertainty;
  // As in a verdict. At order p >= 0.58, what remains is at most twice the last change. Six times
  // covers every order above 0.22, and first-order schemes show at least 1/2.
  const stepwell::detail::Trend trend{last, stepwell::detail::change_of(gaps), 3 * noise};
  const double reach = 2 * trend.change + noise;
  const bool apart = trend.ratio() > 6;
  const bool together = std::abs(last) <= std::min(reach, resolution);
  // Agreement refutes a difference only if a difference could have been seen.
  const bool same = together && reach <= resolution;

  bool holds = together;
  bool fails = apart;
  if (finding.relation == Relation::stays_apart) {
    holds = apart;
    fails = same;
  } else if (finding.relation == Relation::stays_below) {
    holds = apart && last < 0;
    fails = same || (apart && last > 0);
  }
  finding.gap = last;
  finding.sensitivity = trend.floor + 6 * trend.change;
  finding.status = holds ? Status::holds : fails ? Status::fails : Status::inconclusive;
  finding.note = fmt::format("they differ by {:.1e}, and refinement can move that by {:.1e}{}",
                             std::abs(last), reach, holds || fails ? "" : "; refine further");
}

}  // namespace

std::string_view name(Relation relation) {
  constexpr std::array kNames{"equals",   "differs",     "lies-near",
                              "tends-to", "stays-apart", "stays-below"};
  return kNames.at(static_cast<std::size_t>(relation));
}

Finding judge(std::string quantity, Relation relation, std::vector<Row> rows, double resolution) {
  Finding finding{.quantity = std::move(quantity), .relation = relation, .rows = std::move(rows)};
  const bool finite = std::ranges::all_of(
      finding.rows, [](const Row& row) { return std::isfinite(gap(row) + row.uncertainty); });
  const bool each_mesh = relation < Relation::tends_to;
  if (!finite) {
    finding.note = "a value is not finite";
  } else if (finding.rows.size() < (each_mesh ? 1U : 3U)) {
    finding.note = "too few meshes";
  } else if (each_mesh) {
    judge_each_mesh(finding);
  } else {
    judge_limit(finding, resolution);
  }
  return finding;
}

Finding given(const std::vector<Hypothesis>& hypotheses, Finding finding) {
  finding.hypotheses.insert(finding.hypotheses.end(), hypotheses.begin(), hypotheses.end());
  const auto unmet = std::ranges::find(finding.hypotheses, false, &Hypothesis::met);
  if (unmet != finding.hypotheses.end()) {
    finding.status = Status::hypothesis_not_met;
    finding.note = fmt::format("needs {}: {}", unmet->name, unmet->detail);
  }
  return finding;
}

Finding detail::relative_to(double size, Finding finding) {
  finding.gap /= size;
  finding.sensitivity /= size;
  return finding;
}

}  // namespace stepwell::audit
