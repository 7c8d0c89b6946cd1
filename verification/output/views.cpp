#include "stepwell/verification/output/views.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>
#include "stepwell/lib/registry.hpp"
#include "stepwell/verification/audit/audit.hpp"
#include "stepwell/verification/gate/probes.hpp"
#include "stepwell/verification/output/card.hpp"
#include "stepwell/verification/output/html/reports.hpp"
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/problem.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

Views::View text_of(std::string text) {
  return [text = std::move(text)] { return text; };
}

Views::View document(const Json& content) {
  Json whole = json_document();
  whole.update(content);
  return text_of(json_text(whole));
}

Json state_json(const State<double>& state) { return {{"h", state.h}, {"m", state.m}}; }

Json prediction_json(const Prediction& prediction) {
  Json result{{"limit", nullptr}, {"spike", nullptr}};
  if (const auto& limit = prediction.limit) {
    result["limit"] = {{"left", state_json(limit->left)},
                       {"right", state_json(limit->right)},
                       {"m", limit->left.m}};
    result["spike"] = limit->spike;
    result["cells_at_step"] = {{"left", state_json(limit->cell_left)},
                               {"right", state_json(limit->cell_right)}};
    result["l1_distance"] = state_json(limit->l1_distance);
    result["amplification"] = limit->amplification;
    result["warning"] = limit->warning.empty() ? Json() : Json(limit->warning);
  } else {
    result["reason"] = prediction.reason;
  }
  result["exact"] = {{"left", state_json(prediction.exact.step_left)},
                     {"right", state_json(prediction.exact.step_right)}};
  return result;
}

}  // namespace

Views views(const reference::SolvedProblem& solved) {
  return {[&] { return solved_text(solved); }, [&] { return json_text(solved_json(solved)); },
          [&] { return report::solve_report(solved).html(); }};
}

Views views(const reference::detail::ClaimCheck& check) {
  Json results = Json::array();
  std::string text;
  for (const auto& [configuration, violations] : check.solutions) {
    text +=
        fmt::format("solution {}, {}: {} at {} digits\n", results.size() + 1, name(configuration),
                    violations.empty() ? "accepted" : "rejected", check.digits);
    Json listed = Json::array();
    for (const auto& [law, message] : violations) {
      text += fmt::format("  {}: {}\n", name(law), message);
      listed.push_back({{"law", name(law)}, {"message", message}});
    }
    results.push_back({{"accepted", violations.empty()}, {"violations", listed}});
  }
  return {text_of(text),
          document({{"digits", check.digits}, {"passed", check.passed}, {"solutions", results}})};
}

Views views(const Study& study, const StudyResult& result) {
  Json content{{"problem", case_json(study.problem)}, {"scheme", study.solver.name}};
  add_assessment(content, result.assessment);
  return {text_of(fmt::format("{} on {}\n{}", one_line(study.solver.name),
                              one_line(study.problem.name), assessment_text(result.assessment))),
          document(content), [&] { return report::converge_report(study, result).html(); }};
}

Views views(const Case& posed, const CheckResult& result) {
  Json content{{"problem", case_json(posed)}};
  add_check(content, result);
  return {text_of(check_text(result)), document(content),
          [&] { return report::check_report(posed, result).html(); }};
}

Views views(const detail::PredictionStudy& study) {
  const Case& posed = study.study.problem;
  const Solver& solver = study.study.solver;
  const Prediction& prediction = study.prediction;
  Json content{{"problem", case_json(posed)}, {"scheme", solver.name}};
  content.update(prediction_json(prediction));
  std::string text = fmt::format("{} on {}\n", solver.name, one_line(posed.name));
  text += prediction.limit ? '\n' + format_table(prediction_table(study.values)) + '\n' +
                                 prediction_notes(*prediction.limit)
                           : fmt::format("no prediction: {}\n", prediction.reason);
  if (study.runs) {
    const Assessment& measured = study.runs->assessment;
    add_assessment(content["measured"], measured);
    text += fmt::format("the runs' verdict: {}\n  {}\n", name(measured.verdict), measured.reason);
  }
  if (study.agreement) {
    content["agreement"] = name(*study.agreement);
    text += fmt::format("the prediction, to {:.0e}: {}{}\n", kPredictionAccuracy,
                        name(*study.agreement),
                        study.agreement == detail::Agreement::unresolved ? "; refine further" : "");
  }
  return {text_of(text), document(content),
          [&] { return report::prediction_report(posed, solver, prediction, study.runs).html(); }};
}

Views views(const std::vector<audit::TheoremAudit>& audits) {
  return {[&] { return audit_text(audits); },
          [&] {
            return document({{"passed", passed(audits)}, {"theorems", audit_json(audits)}})();
          },
          [&] { return report::audit_report(audits).html(); }};
}

Views views(const Atlas& atlas) {
  return {[&] { return atlas_text(atlas); }, [&] { return json_text(atlas_json(atlas)); },
          [&] { return report::atlas_report(atlas).html(); }};
}

Views views(const GateResult& result) {
  return {[&] { return gate_text(result); }, [&] { return json_text(gate_json(result)); },
          [&] { return report::gate_report(result).html(); }, [&] { return gate_junit(result); },
          [&] { return gate_markdown(result); }};
}

Views views(const probe::Card& card) {
  Json content{{"command", "probe"},
               {"passed", card.passed()},
               {"scheme", card.solver},
               {"seed", card.seed},
               {"runs", card.runs},
               {"cell_updates", card.cell_updates},
               {"dimensions", card.dimensions},
               {"diagnosis_runs", card.diagnosis_runs},
               {"terms", Json::object()},
               {"causes", Json::array()}};
  if (!card.decided()) content["reason"] = undecided_reason(card);
  if (!card.is_whole) content["reason"] = "the probe was interrupted";
  for (const probe::Term& term : card.terms) {
    Json& entry = content["terms"][term.name] = {{"factor", term.factor.value},
                                                 {"uncertainty", term.factor.uncertainty}};
    if (term.power)
      entry.update({{"power", term.power->value}, {"power_uncertainty", term.power->uncertainty}});
  }
  if (card.unexplained) content["unexplained"] = *card.unexplained;
  for (const auto& [part, evidence, explains] : card.causes)
    content["causes"].push_back(
        {{"part", name(part)}, {"evidence", evidence}, {"explains", explains}});
  for (const probe::Line& line : card.lines) {
    const auto figure = [](const std::optional<double>& value) {
      return value ? Json(*value) : Json();
    };
    Json& check = content["checks"].emplace_back(Json{{"name", line.name},
                                                      {"status", name(line.status)},
                                                      {"claim", line.claim},
                                                      {"measured", figure(line.measured)},
                                                      {"bound", figure(line.bound)},
                                                      {"note", line.note},
                                                      {"group", line.group},
                                                      {"cell_updates", line.cell_updates}});
    if (!line.witness) continue;
    if (line.witness->cells_y != 0) check["cells_y"] = line.witness->cells_y;
    check.update({{"meaning", line.meaning},
                  {"reproduce", line.reproduce},
                  {"cells", line.witness->cells},
                  {"problem", case_json(line.witness->problem)},
                  {"case_file", case_file_text(line.witness->problem)}});
  }
  const auto alone = [&] {
    return GateResult{"probe of " + card.solver, "", {}, {probe_task(card)}};
  };
  const auto html = [&] {
    report::Page page(
        "Probe of " + card.solver,
        card.passed() ? report::Cell("passed", report::Tone::good)
                      : report::Cell(card.is_whole ? "FAILED" : "INTERRUPTED", report::Tone::bad));
    report::add_card(page, probe_task(card));
    return page.html();
  };
  return {text_of(card_text(card)), document(content), html,
          [alone] { return gate_junit(alone()); },
          [alone] { return markdown_summary(alone(), "probe"); }};
}

Views views(const Starter& starter) {
  std::string text;
  for (const std::string& path : starter.files) text += "wrote " + one_line(path) + '\n';
  return {text_of(text + "next:\n  " + join(starter.next, "\n  ") + '\n'),
          document({{"files", starter.files}, {"next", starter.next}})};
}

Views case_list(const std::optional<std::string>& only) {
  Json content;
  detail::TextTable table{{"case", "left", "right", "description"}};
  detail::TextTable benchmarks{{"benchmark", "kind", "description"}};
  for (const std::string& name : only ? std::vector{*only} : detail::all_case_names()) {
    const Case posed = load_case(name);
    Json& entry = content["cases"].emplace_back(case_json(posed));
    entry["description"] = posed.description;
    if (is_riemann(posed)) {
      table.push_back(
          {name, side_text(posed.problem.left), side_text(posed.problem.right), posed.description});
      continue;
    }
    benchmarks.push_back({name, posed.kind, posed.description});
    // Every listed case has these two: here, the initial state at each end.
    const Problem problem = pose(posed);
    for (const auto& [key, x] :
         {std::pair{"left", problem.domain.x.from}, {"right", problem.domain.x.to}}) {
      const auto [h, m] = problem.initial(x).along_x();
      entry[key] = {{"h", fmt::format("{}", h)},
                    {"m", fmt::format("{}", m)},
                    {"b", fmt::format("{}", problem.bed(x))}};
    }
  }
  return {text_of(only ? case_file_text(load_case(*only))
                       : format_table(table) + '\n' + format_table(benchmarks)),
          document(content)};
}

Views scheme_list() {
  Json content;
  detail::TextTable table{
      {"scheme", "well-balanced on", "gamma", "mass viscosity at steps", "dry beds", "summary"}};
  for (const Scheme<double>& scheme : registered_schemes()) {
    const SchemeTraits& traits = scheme.traits();
    const std::string gamma = traits.gamma == SchemeGamma::sign ? "sgn" : "0";
    table.push_back({std::string(traits.name), std::string(name(traits.well_balanced)),
                     gamma + (traits.adjustable_gamma ? " or any" : ""),
                     std::string(name(traits.step_viscosity)),
                     traits.keeps_depth_nonnegative ? "yes" : "no", std::string(traits.summary)});
    content["schemes"].push_back({{"name", traits.name},
                                  {"summary", traits.summary},
                                  {"well_balanced", name(traits.well_balanced)},
                                  {"gamma", gamma},
                                  {"adjustable_gamma", traits.adjustable_gamma},
                                  {"step_viscosity", name(traits.step_viscosity)},
                                  {"keeps_depth_nonnegative", traits.keeps_depth_nonnegative}});
  }
  return {text_of(format_table(table)), document(content)};
}

Views theorem_list() {
  Json content;
  std::string text;
  for (const audit::TheoremAudit& one : audit::list_theorems()) {
    content["theorems"].push_back({{"name", one.name},
                                   {"source", one.source},
                                   {"statement", one.statement},
                                   {"kind", one.kind}});
    text += fmt::format("{} ({}): {}\n  {}\n", one.name, one.source, one.kind, one.statement);
  }
  return {text_of(text), document(content)};
}

}  // namespace stepwell
