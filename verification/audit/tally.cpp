#include "stepwell/verification/audit/tally.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace stepwell::audit {
namespace {

double discrepancy(const Finding& finding) {
  if (!std::isfinite(finding.gap)) return -HUGE_VAL;
  if (finding.relation == Relation::stays_below) return finding.gap;
  const bool apart =
      finding.relation == Relation::differs || finding.relation == Relation::stays_apart;
  return apart ? -std::abs(finding.gap) : std::abs(finding.gap);
}

}  // namespace

Status TheoremAudit::status() const {
  if (findings.empty()) return Status::inconclusive;
  if (problems == 0) return std::ranges::max_element(findings, {}, &Finding::status)->status;
  const auto [held, outside, undecided, failed] = detail::count_statuses(findings);
  if (failed > 0) return Status::fails;
  if (outside == findings.size()) return Status::hypothesis_not_met;
  return held > undecided ? Status::holds : Status::inconclusive;
}

namespace detail {

Counts count_statuses(std::span<const Finding> findings) {
  Counts counts{};
  for (const Finding& finding : findings) ++counts.at(static_cast<std::size_t>(finding.status));
  return counts;
}

std::vector<std::pair<std::string, Counts>> count_by(std::string Finding::*key,
                                                     std::span<const Finding> findings) {
  using Group = std::pair<std::string, Counts>;
  std::vector<Group> groups;
  for (const Finding& finding : findings) {
    auto group = std::ranges::find(groups, finding.*key, &Group::first);
    if (group == groups.end()) group = groups.insert(group, {finding.*key, {}});
    ++group->second.at(static_cast<std::size_t>(finding.status));
  }
  return groups;
}

std::vector<std::pair<std::string, std::size_t>> count_unmet(std::span<const Finding> findings) {
  std::map<std::string, std::size_t> counts;
  for (const Finding& finding : findings) {
    const auto unmet = std::ranges::find(finding.hypotheses, false, &Hypothesis::met);
    if (unmet != finding.hypotheses.end()) ++counts[unmet->name];
  }
  std::vector<std::pair<std::string, std::size_t>> list(counts.begin(), counts.end());
  std::ranges::stable_sort(list, std::greater{}, [](const auto& one) { return one.second; });
  return list;
}

bool is_better(const Finding& one, const Finding& other) {
  return std::tuple(one.status, one.unstable, discrepancy(one)) <
         std::tuple(other.status, other.unstable, discrepancy(other));
}

const Finding* worst_case(std::span<const Finding> findings) {
  const Finding* worst = nullptr;
  for (const Finding& finding : findings) {
    if (finding.status == Status::hypothesis_not_met) continue;
    if (worst == nullptr || is_better(*worst, finding)) worst = &finding;
  }
  return worst;
}

double usual_sensitivity(std::span<const Finding> findings) {
  std::vector<double> values;
  for (const Finding& finding : findings) {
    if (finding.status == Status::holds) values.push_back(finding.sensitivity);
  }
  std::ranges::sort(values);
  return values.empty() ? NAN : values[values.size() / 2];
}

}  // namespace detail
}  // namespace stepwell::audit
