#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/text.hpp"
#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

constexpr std::array kNormNames{"l1_h", "l1_m", "l2_h", "l2_m", "max_h", "max_m"};

Json region_json(const Region& region) {
  Json object{{"x_from", region.x_from},
              {"x_to", region.x_to},
              {"quantity", region.quantity},
              {"offset", region.offset.value},
              {"uncertainty", region.offset.uncertainty},
              {"settles", region.settles}};
  if (!std::isnan(region.y_from)) object.update({{"y_from", region.y_from}, {"y_to", region.y_to}});
  return object;
}

Json crosswise_json(const readers::Crosswise& across) {
  Json object{{"along", across.along}, {"is_defect", across.is_defect}};
  object["variation"] =
      across.variation ? Json{{"h", across.variation->h}, {"m", across.variation->m}} : Json();
  object["discharge"] = across.discharge ? Json(*across.discharge) : Json();
  return object;
}

Json estimate_json(const Estimate& estimate) {
  return {{"value", estimate.value}, {"uncertainty", estimate.uncertainty}};
}

Json side_json(const SideLimit& side, const State<double>& exact) {
  return {{"h", estimate_json(side.trace.h)},
          {"m", estimate_json(side.trace.m)},
          {"from_fan", side.from_fan},
          {"mass_flux", estimate_json(side.balance_flux.h)},
          {"momentum_flux", estimate_json(side.balance_flux.m)},
          {"exact", {{"h", exact.h}, {"m", exact.m}}}};
}

Json fit_json(const StepFit& fit) {
  Json object{{"closure", name(fit.closure)}};
  if (fit.gamma) {
    object["gamma"] = fit.gamma->value;
    object["gamma_uncertainty"] = fit.gamma->uncertainty;
    object["gamma_is_sgn"] = fit.gamma_is_sign;
  }
  object["verdict"] = name(fit.verdict);
  return object;
}

}  // namespace

Json case_json(const Case& posed) {
  Json object{{"name", posed.name}};
  for (const auto& [key, text] : settings(posed)) {
    const std::vector<std::string> parts = split(text, ',');
    if (text.find('=') == std::string::npos) {
      object[key] = parts.size() == 1 ? Json(text) : Json(parts);
      continue;
    }
    for (const std::string& part : parts)
      object[key][split(part, '=').front()] = split(part, '=').back();
  }
  return object;
}

void add_assessment(Json& object, const Assessment& assessment) {
  const oracle::Solution<double>* waves =
      assessment.solutions.empty() ? nullptr : &assessment.exact();
  object["verdict"] = name(assessment.verdict);
  object["reason"] = assessment.reason;
  object["tolerance"] = assessment.tolerance;
  object["solution"] = {{"number", assessment.chosen + 1},
                        {"of", std::max<std::size_t>(assessment.solutions.size(), 1)},
                        {"configuration", waves ? oracle::name(waves->configuration) : "benchmark"},
                        {"pattern", waves ? waves->pattern : assessment.label}};
  for (const auto& [key, order] : {std::pair{"h", assessment.order.h}, {"m", assessment.order.m}}) {
    object["order"][key] = order ? estimate_json(*order) : Json();
  }
  if (assessment.is_lake)
    object["well_balanced"] = assessment.well_balanced ? Json(*assessment.well_balanced) : Json();
  object["rows"] = Json::array();
  for (std::size_t row = 0; row < assessment.rows.size(); ++row) {
    Json entry{{"cells", assessment.rows[row].cells}};
    for (std::size_t norm = 0; norm < kNormNames.size(); ++norm) {
      entry[kNormNames.at(norm)] = detail::norms_of(assessment.rows[row]).at(norm);
      entry[std::string("order_") + kNormNames.at(norm)] = detail::order_at(assessment, row, norm);
    }
    object["rows"].push_back(std::move(entry));
  }
  object["evidence"] = nullptr;
  const std::optional<Evidence>& evidence = assessment.evidence;
  if (!evidence) return;
  Json& found = object["evidence"];
  if (waves != nullptr) {
    found = {{"left", side_json(evidence->left, waves->step_left)},
             {"right", side_json(evidence->right, waves->step_right)},
             {"m", estimate_json(evidence->discharge)},
             {"spike", estimate_json(evidence->spike)},
             {"deviation",
              {{"value", evidence->deviation},
               {"least", evidence->least_deviation},
               {"most", evidence->most_deviation}}}};
    if (const auto& along = evidence->along) {
      found["left"]["v"] = estimate_json(along->left);
      found["right"]["v"] = estimate_json(along->right);
      found["left"]["exact"]["v"] = along->exact_left;
      found["right"]["exact"]["v"] = along->exact_right;
    }
  }
  found["regions"] = Json::array();
  for (const Region& region : evidence->regions) found["regions"].push_back(region_json(region));
  found["resolution"] = evidence->resolution;
  if (assessment.dimensions == 2) found["judged_share"] = assessment.judged_share;
}

void add_check(Json& object, const CheckResult& result) {
  for (const CheckedFile& file : result.files) {
    object["files"].push_back({{"path", file.path.string()}, {"read_as", file.description}});
    if (file.crosswise) object["files"].back()["across"] = crosswise_json(*file.crosswise);
  }
  add_assessment(object, result.assessment);
  const std::vector<StepFit>& fits = result.best_fit.fits;
  object["best_fit"] = fits.empty() ? Json() : fit_json(fits.front());
  object["other_fits"] = Json::array();
  for (std::size_t k = 1; k < fits.size(); ++k) object["other_fits"].push_back(fit_json(fits[k]));
  object["fit_status"] = !fits.empty()                   ? "found"
                         : result.best_fit.is_flat       ? "no-step"
                         : result.best_fit.all_ruled_out ? "none"
                                                         : "undecided";
  object["notes"] = result.notes;
}

}  // namespace stepwell
