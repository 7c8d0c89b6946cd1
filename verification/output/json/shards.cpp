#include <fmt/core.h>
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/views.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/input_limits.hpp"

namespace stepwell {
namespace {

using oracle::Configuration;

/// The library would turn -1 or 1e300 into some count without a word.
std::size_t stored_count(const Json& value, std::string_view key) {
  if (value.is_number_unsigned() || (value.is_number_integer() && value >= 0)) return value;
  throw InputError(fmt::format("{}: {} is not a count", key, detail::excerpt(value.dump())));
}

std::size_t count_at(const Json& object, const char* key) {
  return stored_count(object.at(key), key);
}

std::vector<std::size_t> stored_cells(const Json& entry) {
  std::vector<std::size_t> cells;
  for (const Json& count : entry.at("cells").get_ref<const Json::array_t&>()) {
    cells.push_back(stored_count(count, "cells"));
  }
  return cells;
}

Json check_json(const Check& check) {
  return {{"kind", check.kind},          {"quantity", check.quantity}, {"passed", check.passed},
          {"expected", check.expected},  {"measured", check.measured}, {"detail", check.detail},
          {"reproduce", check.reproduce}};
}

Check check_from_json(const Json& check) {
  return {check.at("kind"),     check.at("quantity"), check.at("passed"),   check.at("expected"),
          check.at("measured"), check.at("detail"),   check.at("reproduce")};
}

Json counts_json(const Atlas& atlas, std::optional<Configuration> configuration) {
  Json counts;
  for (const std::string& verdict : verdict_names()) {
    counts[verdict] = atlas.count(parse_verdict(verdict, "verdict"), configuration);
  }
  return counts;
}

Json entry_json(const AtlasEntry& entry) {
  return {{"index", entry.index},
          {"problem", case_json(entry.drawn.problem)},
          {"configuration", oracle::name(entry.drawn.configuration)},
          {"froude", entry.drawn.froude},
          {"rise", entry.drawn.rise},
          {"verdict", name(entry.verdict)},
          {"reason", entry.reason},
          {"cells", entry.cells},
          {"solver_failed", entry.solver_failed},
          {"finer_verdict", entry.finer ? Json(name(*entry.finer)) : Json()},
          {"reproduce", entry.reproduce}};
}

AtlasEntry read_entry(const Json& stored, const Atlas& atlas) {
  const auto verdict = [&](const char* key) {
    return parse_verdict(stored.at(key).get<std::string>(), key);
  };
  AtlasEntry entry{
      .index = count_at(stored, "index"),
      .drawn = draw_problem(atlas.plan.seed, count_at(stored, "index"), atlas.plan.closure),
      .verdict = verdict("verdict"),
      .reason = stored.at("reason"),
      .cells = stored_cells(stored),
      .solver_failed = stored.at("solver_failed"),
      .reproduce = stored.at("reproduce")};
  if (!stored.at("finer_verdict").is_null()) entry.finer = verdict("finer_verdict");
  if (entry.cells.empty() || stored.at("problem") != case_json(entry.drawn.problem)) {
    throw InputError(fmt::format("problem {}: is not what this seed draws", entry.index + 1));
  }
  return entry;
}

}  // namespace

Json gate_json(const GateResult& result) {
  Json document = json_document();
  document["command"] = "gate";
  document["passed"] = result.passed();
  document["suite"] = result.suite;
  document["fingerprint"] = result.fingerprint;
  document["shard"] = fmt::format("{}/{}", result.shard.number, result.shard.count);
  document["tasks"] = Json::array();
  for (const TaskResult& task : result.tasks) {
    Json entry{{"index", task.index},       {"case", task.subject},   {"scheme", task.solver},
               {"passed", task.passed()},   {"cells", task.cells},    {"verdict", task.verdict},
               {"solution", task.solution}, {"checks", Json::array()}};
    for (const Check& check : task.checks) entry["checks"].push_back(check_json(check));
    if (task.outcome) add_assessment(entry["assessment"], task.outcome->assessment);
    document["tasks"].push_back(std::move(entry));
  }
  return document;
}

GateResult gate_from_json(const Json& document) {
  GateResult result{document.at("suite"),
                    document.at("fingerprint"),
                    parse_shard(document.at("shard").get<std::string>(), "shard"),
                    {}};
  for (const Json& entry : document.at("tasks")) {
    TaskResult& task = result.tasks.emplace_back(
        TaskResult{count_at(entry, "index"), entry.at("case"), entry.at("scheme"),
                   stored_cells(entry), entry.at("verdict"), entry.at("solution")});
    for (const Json& check : entry.at("checks")) task.checks.push_back(check_from_json(check));
  }
  if (document.at("passed") != result.passed()) throw InputError("passed: contradicts the checks");
  return result;
}

Json atlas_json(const Atlas& atlas) {
  Json document = json_document();
  document.update({{"command", "atlas"},
                   {"scheme", atlas.solver},
                   {"fingerprint", atlas.fingerprint},
                   {"problems", atlas.plan.problems},
                   {"seed", atlas.plan.seed},
                   {"closure", name(atlas.plan.closure)},
                   {"min_cells", atlas.plan.min_cells},
                   {"max_cells", atlas.plan.max_cells},
                   {"tolerance", atlas.plan.tolerance},
                   {"recheck", atlas.plan.rechecks},
                   {"shard", fmt::format("{}/{}", atlas.shard.number, atlas.shard.count)},
                   {"missing_shards", atlas.missing},
                   {"faults", atlas_faults(atlas)},
                   {"counts", counts_json(atlas, std::nullopt)}});
  for (std::size_t k = 0; k < kConfigurations; ++k) {
    const auto configuration = static_cast<Configuration>(k);
    document["by_configuration"][std::string(oracle::name(configuration))] =
        counts_json(atlas, configuration);
  }
  document["entries"] = Json::array();
  for (const AtlasEntry& entry : atlas.entries) document["entries"].push_back(entry_json(entry));
  return document;
}

Atlas atlas_from_json(const Json& document) {
  Atlas atlas{document.at("scheme"),
              {.problems = count_at(document, "problems"),
               .seed = count_at(document, "seed"),
               .closure = parse_closure(document.at("closure").get<std::string>(), "closure"),
               .min_cells = count_at(document, "min_cells"),
               .max_cells = count_at(document, "max_cells"),
               .tolerance = document.at("tolerance"),
               .rechecks = count_at(document, "recheck")},
              parse_shard(document.at("shard").get<std::string>(), "shard"),
              {}};
  atlas.fingerprint = document.value("fingerprint", "");
  if (!document.at("missing_shards").empty())
    throw InputError("missing_shards: this merge is incomplete");
  for (const Json& one : document.at("entries")) atlas.entries.push_back(read_entry(one, atlas));
  return atlas;
}

std::variant<GateResult, Atlas> merge_shard_files(const std::vector<std::string>& paths) {
  std::vector<GateResult> gates;
  std::vector<Atlas> atlases;
  for (const std::string& path : paths) {
    const std::string text = read_text_file(path);
    detail::check_json_limits(text, path);
    try {
      const Json document = Json::parse(text);
      if (document.at("format_version") != 1)
        throw InputError("format_version: must be 1; upgrade");
      if (document.at("command") == "atlas") {
        atlases.push_back(atlas_from_json(document));
      } else {
        gates.push_back(gate_from_json(document));
      }
      if (!gates.empty() && !atlases.empty()) throw InputError("a gate and an atlas do not merge");
    } catch (const Json::exception& error) {
      throw InputError(fmt::format("{}: not the whole JSON of a shard: {}", path,
                                   detail::excerpt(error.what())));
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path, error.what()));
    }
  }
  if (atlases.empty()) return merge_gates(gates);
  return merge_atlases(atlases);
}

}  // namespace stepwell
