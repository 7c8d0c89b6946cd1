#include "stepwell/verification/gate/baseline.hpp"

#include <fmt/core.h>

#include "stepwell/verification/problems/case.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/text.hpp"
#include "stepwell/verification/support/toml_value.hpp"

namespace stepwell {

ErrorTable parse_baseline(const std::string& text, const std::string& origin) {
  const TomlValue root = TomlValue::parse(text, origin);
  root.require_version(1);
  root.allow_only({"format_version", "l1", "statuses"});
  ErrorTable baseline;
  if (!root.has("l1")) return baseline;
  for (const std::string& case_label : root.at("l1").keys()) {
    const TomlValue solvers = root.at("l1").at(case_label);
    for (const std::string& solver : solvers.keys()) {
      for (const std::string& cells : solvers.at(solver).keys()) {
        const TomlValue errors = solvers.at(solver).at(cells);
        errors.allow_only({"h", "m"});
        baseline[{case_label, solver,
                  parse_count(cells, errors.where(), 1, kMaxCells * kMaxCells)}] = {
            errors.at("h").decimal().value(), errors.at("m").decimal().value()};
      }
    }
  }
  return baseline;
}

std::string baseline_text(const ErrorTable& baseline) {
  std::string text =
      "# L1 errors by case, solver and cell count. Written by `stepwell gate --update`.\n"
      "format_version = 1\n";
  std::string last_header;
  for (const auto& [key, errors] : baseline) {
    const std::string header =
        fmt::format("\n[l1.{}.{}]\n", toml_string(key.case_label), toml_string(key.solver));
    if (header != last_header) text += last_header = header;
    text += fmt::format("{} = {{ h = {:.8e}, m = {:.8e} }}\n", key.cells, errors.h, errors.m);
  }
  return text;
}

const ErrorTable& published_errors() {
  static const ErrorTable table = [] {
    ErrorTable rows;
    for (const std::string& line : split(builtin_files().at("published/l1_errors.csv"), '\n')) {
      const std::vector<std::string> field = split(line, ',');
      if (line.empty() || field[0] == "case") continue;
      const std::string solver =
          field.at(1) + (field.at(2) == "sgn" ? "" : " gamma=" + field.at(2));
      rows[{field[0], solver, parse_count(field.at(3), "cells", 1, kMaxCells)}] = {
          oracle::Decimal::parse(field.at(4)).value(), oracle::Decimal::parse(field.at(5)).value()};
    }
    return rows;
  }();
  return table;
}

}  // namespace stepwell
