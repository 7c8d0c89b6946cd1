#include <fmt/core.h>

#include <array>
#include <cmath>
#include <limits>

#include "stepwell/verification/output/text.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

std::string fit_text(const StepFit& fit) {
  std::string text(name(fit.closure));
  if (fit.gamma) {
    text += fit.gamma_is_sign ? fmt::format(" with gamma = sgn [b] = {}", fit.gamma->value)
                              : fmt::format(" with gamma = {:.4f}", fit.gamma->value);
    if (fit.gamma->uncertainty > 0) text += fmt::format(" +- {:.2g}", fit.gamma->uncertainty);
  }
  return fmt::format("{} ({})", text, name(fit.verdict));
}

}  // namespace

std::array<double, 6> detail::norms_of(const MeshErrors& row) {
  const auto& [h, m] = row.errors;
  return {h.l1, m.l1, h.l2, m.l2, h.max, m.max};
}

double detail::order_at(const Assessment& assessment, std::size_t row, std::size_t norm) {
  const std::vector<MeshErrors>& rows = assessment.rows;
  if (row == 0) return std::numeric_limits<double>::quiet_NaN();
  return assessment.dimensions * observed_order(norms_of(rows[row - 1]).at(norm),
                                                norms_of(rows[row]).at(norm), rows[row - 1].cells,
                                                rows[row].cells);
}

detail::TextTable detail::error_table(const Assessment& assessment) {
  const std::vector<MeshErrors>& rows = assessment.rows;
  if (rows.empty()) return {};
  TextTable table{{"cells", "L1 h", "order", "L1 m", "order", "L2 h", "order", "L2 m", "order",
                   "max h", "max m"}};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    auto& line = table.emplace_back(1, std::to_string(rows[row].cells));
    for (std::size_t norm = 0; norm < norms_of(rows[row]).size(); ++norm) {
      const double error = norms_of(rows[row]).at(norm);
      line.push_back(std::isnan(error) ? "-" : fmt::format("{:.3e}", error));
      const double order = order_at(assessment, row, norm);
      // The max norm has no order across a jump.
      if (norm < 4) line.push_back(std::isnan(order) ? "-" : fmt::format("{:.2f}", order));
    }
  }
  return table;
}

detail::TextTable detail::evidence_table(const Assessment& assessment) {
  if (!assessment.evidence || assessment.solutions.empty()) return {};
  const Evidence& evidence = *assessment.evidence;
  const oracle::Solution<double>& exact = assessment.exact();
  const auto label = [](const char* text, const SideLimit& side) {
    return std::string(text) + (side.from_fan ? " (by the fan's invariant)" : "");
  };
  const auto number = [](double value) { return fmt::format("{:.7g}", value); };
  TextTable table{{"at the step", "limit", "exact"},
                  {label("h left", evidence.left), estimate_text(evidence.left.trace.h),
                   number(exact.step_left.h)},
                  {label("h right", evidence.right), estimate_text(evidence.right.trace.h),
                   number(exact.step_right.h)},
                  {"m", estimate_text(evidence.discharge), number(exact.step_left.m)},
                  {"spike in m", estimate_text(evidence.spike), "0"}};
  const auto add_velocity = [&](const char* side, const Estimate& limit, double truth) {
    if (!std::isnan(truth)) table.push_back({side, estimate_text(limit), number(truth)});
  };
  if (const auto& along = evidence.along) {
    add_velocity("v left", along->left, along->exact_left);
    add_velocity("v right", along->right, along->exact_right);
  }
  return table;
}

detail::TextTable detail::region_table(const Assessment& assessment) {
  constexpr std::size_t kMostShown = 8;
  if (!assessment.evidence || assessment.evidence->regions.empty()) return {};
  const std::vector<Region>& regions = assessment.evidence->regions;
  TextTable table{{assessment.verdict == Verdict::wrong_limit ? "off on" : "in doubt on",
                   "quantity", "limit - exact"}};
  for (const Region& region : std::span(regions).first(std::min(regions.size(), kMostShown))) {
    const auto [offset, uncertainty] = region.offset;
    table.push_back({extent_text(region), region.quantity,
                     region.settles ? fmt::format("{:+.3e} +- {:.1e}", offset, uncertainty)
                                    : fmt::format("no limit; swings by {:.1e}", uncertainty)});
  }
  if (regions.size() > kMostShown)
    table.push_back({fmt::format("and {} more", regions.size() - kMostShown), "", ""});
  return table;
}

std::vector<std::string> detail::accuracy_lines(const Assessment& assessment) {
  if (!assessment.evidence) return {};
  std::vector<std::string> lines;
  const bool is_wrong = assessment.verdict == Verdict::wrong_limit;
  if (!is_wrong && std::isfinite(assessment.evidence->resolution)) {
    lines.push_back(fmt::format("resolution: these meshes could still hide an offset of {:.2g}%",
                                100 * assessment.evidence->resolution));
  }
  if (assessment.judged_share < 1) {
    lines.push_back(fmt::format(
        "judged: the {:.0f}% of the area that no signal from the sides can have reached",
        100 * assessment.judged_share));
  }
  const auto order_text = [](const std::optional<Estimate>& order) -> std::string {
    if (!order) return "none, as the error is within rounding,";
    return fmt::format("{:.2f}", order->value) +
           (std::isfinite(order->uncertainty) ? fmt::format(" +- {:.2f}", order->uncertainty) : "");
  };
  const Order& order = assessment.order;
  if (!is_wrong && assessment.rows.size() > 1 && order.h) {
    lines.push_back(
        fmt::format("order: {} in h and {} in m{}", order_text(order.h), order_text(order.m),
                    std::isfinite(order.highest)
                        ? fmt::format("; this problem holds a solver to {} at most", order.highest)
                        : ""));
    if (order.without_ripples) {
      lines.push_back(fmt::format(
          "ripples make much of the error, as a steep limiter's do at a kink in the bed; without "
          "them h has order {:.2f}",
          *order.without_ripples));
    }
  }
  if (assessment.is_lake) {
    lines.push_back(
        std::string("well balanced: ") +
        (!assessment.well_balanced
             ? "not known; the water is still, so add a column b to show that it is level"
         : *assessment.well_balanced ? "yes, the lake is kept to round-off"
                                     : "no, the lake moves by more than round-off"));
  }
  return lines;
}

std::string assessment_text(const Assessment& assessment) {
  std::string text = "exact solution: " + assessment.label;
  if (assessment.solutions.size() > 1) {
    text += fmt::format(" (number {} of {}, the nearest to the profiles)", assessment.chosen + 1,
                        assessment.solutions.size());
  }
  text += "\n\n";
  for (const auto table_of : {detail::error_table, detail::evidence_table, detail::region_table}) {
    if (const auto table = table_of(assessment); !table.empty()) text += format_table(table) + '\n';
  }
  text += fmt::format("verdict: {}\n  {}\n", name(assessment.verdict), assessment.reason);
  for (const std::string& line : detail::accuracy_lines(assessment)) text += "  " + line + '\n';
  return text;
}

std::vector<std::string> best_fit_lines(const BestFit& best_fit) {
  if (best_fit.is_flat) return {"none is needed: the bed has no step"};
  if (best_fit.fits.empty()) {
    return {best_fit.all_ruled_out ? "none: neither energy nor grh with any gamma from -1 to 1"
                                   : "undecided: these profiles do not settle it"};
  }
  std::vector<std::string> lines;
  lines.reserve(best_fit.fits.size());
  for (const StepFit& fit : best_fit.fits) {
    lines.push_back((lines.empty() ? "" : "these profiles cannot tell it from ") + fit_text(fit));
  }
  return lines;
}

std::string check_text(const CheckResult& result) {
  std::string text;
  for (const CheckedFile& file : result.files) {
    text += fmt::format("{}: {}\n", one_line(file.path.string()), file.description);
  }
  text += assessment_text(result.assessment);
  if (!result.assessment.solutions.empty() && result.assessment.dimensions == 1)
    text += fmt::format("best fit: {}\n", join(best_fit_lines(result.best_fit), "\n  "));
  for (const std::string& note : result.notes) text += fmt::format("note: {}\n", note);
  return text;
}

std::string prediction_notes(const PredictedLimit& limit) {
  return fmt::format(
      "L1 distance from the exact solution: {:.4g} in h, {:.4g} in m\n"
      "the layer is stable: a time step multiplies a disturbance by at most {:.4g}\n"
      "this is the limit if a run survives its start and settles on that layer; --cells checks\n{}",
      limit.l1_distance.h, limit.l1_distance.m, limit.amplification,
      limit.warning.empty() ? "" : "warning: " + limit.warning + "\n");
}

detail::TextTable prediction_table(const std::vector<PredictedValue>& values) {
  detail::TextTable table{{"at the step", "exact", "predicted"}};
  if (values.front().measured) table.front().emplace_back("measured");
  for (const PredictedValue& value : values) {
    table.push_back(
        {value.name, fmt::format("{:.9g}", value.exact), fmt::format("{:.9g}", value.predicted)});
    if (value.measured) table.back().push_back(estimate_text(*value.measured));
  }
  return table;
}

}  // namespace stepwell
