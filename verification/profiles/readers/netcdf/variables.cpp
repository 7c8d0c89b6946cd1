// Decides which variable holds which quantity: by what its attributes say, and then by its name.

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/netcdf/parts.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

bool mentions(std::string_view text, std::string_view words) {
  return std::ranges::any_of(split(words, '|'), [&](const std::string& word) {
    return text.find(word) != std::string_view::npos;
  });
}

/// CF's names, and those that well-known solvers write in their place. Most levels may go on to
/// name their datum.
std::optional<Quantity> standard_quantity(const std::string& standard) {
  using enum Quantity;
  if (standard == "sea_floor_depth_below_sea_surface") return h;
  std::string stem =
      standard.substr(0, std::min(standard.find("_above_"), standard.find("_below_")));
  if (stem == "depth" && stem != standard) return mentions(standard, "surface") ? h : b;
  if (mentions(standard, "standard_error|status_flag|_due_to_")) return std::nullopt;
  if (mentions(stem, "surface_height|surface_elevation") &&
      mentions(standard, "floor|bed|bottom|ground"))
    return h;
  for (const std::string_view prefix : {"barotropic_", "depth_averaged_"}) {
    if (stem.starts_with(prefix)) stem.erase(0, prefix.size());
  }
  for (const auto& [quantity, names] : std::initializer_list<std::pair<Quantity, const char*>>{
           {x, "projection_x_coordinate"},
           {y, "projection_y_coordinate"},
           {t, "time forecast_period"},
           {h, "flood_water_thickness"},
           {eta,
            "sea_surface_height sea_surface_elevation water_surface_height "
            "water_surface_elevation"},
           {b,
            "sea_floor_depth sea_floor_elevation bedrock_altitude ground_level_altitude "
            "ground_elevation"},
           {u, "sea_water_x_velocity eastward_sea_water_velocity x_sea_water_velocity"},
           {v, "sea_water_y_velocity northward_sea_water_velocity y_sea_water_velocity"}}) {
    if (std::ranges::count(split(names, ' '), stem) > 0) return quantity;
  }
  return std::nullopt;
}

/// Whether a standard name that is not known could be of this quantity, as "x_wind" could not.
bool suits(const std::string& standard, Quantity quantity) {
  using enum Quantity;
  if (quantity == h) return mentions(standard, "depth|water_height|water_thickness|water_column");
  if (quantity == eta)
    return mentions(standard, "surface|level|stage|elevation") &&
           !mentions(standard, "wave|wind|anomaly");
  if (quantity == b)
    return mentions(standard, "bed|floor|bottom|ground|topo|bathy|altitude|elevation|depth");
  if (quantity == u || quantity == v)
    return mentions(standard, "velocity") && !mentions(standard, "ice|wave|air");
  if (quantity == m || quantity == my)
    return mentions(standard, "discharge|momentum|transport|flux|flow");
  return true;
}

struct Candidate {
  Variable variable;
  std::optional<Quantity> role;
  std::string standard{};  ///< its standard_name
  std::string evidence{};  ///< the attribute that gives its role; empty if only its name does

  [[nodiscard]] bool is_level() const {
    return role == Quantity::h || role == Quantity::eta || role == Quantity::b;
  }
};

/// Stands in for the depth of a file that has positions alone. In a grid, x runs fastest.
Variable span_of_positions(const std::map<Quantity, Variable>& chosen) {
  Variable points = chosen.contains(Quantity::y) ? chosen.at(Quantity::y) : chosen.begin()->second;
  if (chosen.begin()->first >= Quantity::h) return points;
  for (const Dimension& own : chosen.begin()->second.dimensions) {
    if (!points.has(own)) points.dimensions.push_back(own);
  }
  return points;
}

class Selector {
 public:
  Selector(const File& file, const Dialect& dialect, std::string columns)
      : file_(file), dialect_(dialect), request_(std::move(columns)) {
    // Variables have no order, so a list gives their names.
    if (listed_columns(request_) == 0) return;
    std::vector<std::string> wishes = split(request_, ',');
    std::erase_if(wishes, [](const std::string& one) { return !recognise(one); });
    for (std::string& wish : wishes) wish = fmt::format("{0}={0}", wish);
    request_ = join(wishes, ",");
  }

  Selection select(Needs needs) {
    Selection selection{.chosen = {}, .all = file_.variables()};
    gather(selection.all);
    std::vector<std::string> names;
    names.reserve(candidates_.size() + 1);
    for (const Candidate& one : candidates_) names.push_back(one.variable.path());
    wished_ = wished_columns(names, request_, file_.origin());
    if (needs != Needs::positions) {
      for (Candidate& one : candidates_) settle_depth(one);
      refuse_contrary_wishes();
    }
    if (const Candidate* depth = best_depth()) {
      selection.points = depth->variable;
      drop_rivals(Candidate(*depth));
    } else if (const Candidate* place = mesh_position()) {
      drop_rivals(Candidate(*place));
    }
    Meanings meanings;
    std::vector<bool> is_no_flow;
    for (const Candidate& one : candidates_) {
      meanings.push_back(one.role);
      is_no_flow.push_back(cannot_be_flow(one));
    }
    if (has_unplaced_y()) {
      names.emplace_back("y");
      meanings.emplace_back(Quantity::y);
    }
    for (const auto& [quantity, k] :
         assign_columns(names, request_, file_.origin(), needs, is_no_flow, meanings)) {
      if (k == candidates_.size()) continue;
      selection.chosen[quantity] = candidates_[k].variable;
      if (counts_down(candidates_[k], quantity)) selection.downward.insert(quantity);
    }
    const auto& chosen = selection.chosen;
    selection.depth = chosen.contains(Quantity::h) ? Quantity::h : Quantity::eta;
    if ((needs != Needs::positions && !chosen.contains(selection.depth)) || chosen.empty() ||
        (chosen.begin()->first >= Quantity::h && !chosen.contains(Quantity::y))) {
      throw file_.error("no variable is known to hold the position; name it with --columns x=NAME");
    }
    if (chosen.contains(selection.depth)) selection.points = chosen.at(selection.depth);
    if (selection.points.name.empty()) selection.points = span_of_positions(chosen);
    return selection;
  }

 private:
  [[nodiscard]] std::string word(const Variable& variable, const char* attribute) const {
    return lower_case(trim(file_.text(variable, attribute)));
  }

  void gather(const std::vector<Variable>& variables) {
    std::vector<std::string> names(variables.size());
    std::ranges::transform(variables, names.begin(), &Variable::name);
    const Meanings meanings = meanings_of(names);
    for (std::size_t k = 0; k < variables.size(); ++k) {
      const Candidate one = describe(variables[k], meanings[k]);
      if (!one.variable.dimensions.empty() || one.role == Quantity::t ||
          (one.role == Quantity::b && !one.evidence.empty()) ||
          mentions(request_, "=" + names[k]) || mentions(request_, "/" + names[k])) {
        candidates_.push_back(one);
      }
    }
  }

  [[nodiscard]] Candidate describe(const Variable& variable,
                                   std::optional<Quantity> by_name) const {
    Candidate one{variable, by_name, word(variable, "standard_name")};
    std::ranges::replace(one.standard, ' ', '_');
    const std::string axis = word(variable, "axis");
    const std::string units = word(variable, "units");
    if (const auto known = dialect_.roles.find(variable.path()); known != dialect_.roles.end()) {
      one.role = known->second;
      one.evidence = "name is " + excerpt(variable.name);
    } else if (const auto quantity = standard_quantity(one.standard)) {
      one.role = quantity;
      one.evidence = "standard_name is " + excerpt(one.standard);
    } else if (axis == "x" || axis == "y" || axis == "t") {
      one.role = recognise(axis);
    } else if (variable.is_coordinate() && mentions(units, " since ")) {
      one.role = Quantity::t;
    } else if (!by_name && mentions(one.standard, "altitude") && !mentions(one.standard, "cloud")) {
      one.role = Quantity::b;
    } else if (!by_name && lower_case(variable.name) == "zeta" &&
               (units.empty() || unit_size(units, Quantity::eta))) {
      one.role = Quantity::eta;
    } else if (!one.standard.empty() && !(by_name && suits(one.standard, *by_name))) {
      // Alone, "height" is a vertical coordinate, and "depth" may be the bed's.
      one.role = one.standard == "height" ? std::nullopt : recognise(one.standard);
    }
    if (one.is_level() && variable.is_coordinate()) one.role.reset();  // a vertical axis
    return one;
  }

  [[nodiscard]] const Candidate* beside(const Candidate& one, Quantity role,
                                        bool is_stated = false) const {
    const auto found = std::ranges::find_if(candidates_, [&](const Candidate& other) {
      return other.role == role && (!is_stated || !other.evidence.empty()) &&
             (other.variable.folder.starts_with(one.variable.folder) ||
              one.variable.folder.starts_with(other.variable.folder));
    });
    return found == candidates_.end() ? nullptr : &*found;
  }

  /// Ocean models call the bed's depth under a datum "depth" or "h", and give the surface beside
  /// it.
  void settle_depth(Candidate& one) const {
    if (one.role != Quantity::h || !one.evidence.empty()) return;
    const Variable& own = one.variable;
    const std::string title = word(own, "long_name");
    const bool is_down = word(own, "positive") == "down" || one.standard == "depth";
    const Candidate* surface = beside(one, Quantity::eta);
    // Beside a depth that counts down, any unknown length may be the surface.
    for (const Candidate& other : candidates_) {
      if (surface != nullptr || !is_down || other.role || other.variable.is_whole() ||
          other.variable.dimensions.size() < own.dimensions.size() ||
          other.variable.is_coordinate())
        continue;
      const std::string units = word(other.variable, "units");
      if (units.empty() || unit_size(units, Quantity::eta)) surface = &other;
    }
    const bool is_fixed =
        surface != nullptr &&
        std::ranges::any_of(surface->variable.dimensions, [&](const Dimension& other) {
          return !own.has(other) && surface->variable.dimensions.size() > own.dimensions.size() &&
                 (other.length > 1 || is_down);
        });
    const bool is_timed = std::ranges::any_of(own.dimensions, [](const Dimension& other) {
      return recognise(other.name) == Quantity::t;
    });
    const bool is_titled =
        mentions(title, "bathymetr|still water|below geoid|below datum|below mean");
    if (is_titled || (is_fixed && is_down)) {
      one.evidence = is_titled ? "long_name is " + excerpt(title)
                               : "values count down and do not change in time";
      one.role = Quantity::b;
      return;
    }
    const bool has_bed = beside(one, Quantity::b) != nullptr;
    const bool is_doubtful = is_fixed || (is_down && !is_timed && !has_bed);
    if (surface == nullptr || is_wished(one) || !is_doubtful) return;
    one.role.reset();
    if (has_bed || beside(one, Quantity::h, true) != nullptr || wished_.contains(Quantity::h) ||
        wished_.contains(Quantity::eta))
      return;
    throw file_.error(fmt::format(
        "ambiguous: beside {0}, {1} may be the water's depth or the bed's, as it {2}; "
        "give it a "
        "standard_name, or choose with --columns h={3} or --columns b={3}",
        excerpt(surface->variable.path()), excerpt(own.path()),
        is_fixed ? "does not change in time" : "has positive = down or the standard_name depth",
        one_line(own.path())));
  }

  [[nodiscard]] bool is_wished(const Candidate& one) const {
    return std::ranges::any_of(wished_,
                               [&](const auto& wish) { return &candidates_[wish.second] == &one; });
  }

  void refuse_contrary_wishes() const {
    for (const auto& [quantity, k] : wished_) {
      const Candidate& one = candidates_[k];
      const bool is_level =
          quantity == Quantity::h || quantity == Quantity::eta || quantity == Quantity::b;
      if (!is_level || !one.is_level() || one.evidence.empty() || one.role == quantity) continue;
      throw file_.error(fmt::format("--columns takes {} for {}, but it is {}: its {}",
                                    excerpt(one.variable.path()), name(quantity), name(*one.role),
                                    one.evidence));
    }
  }

  [[nodiscard]] bool is_instant(const Candidate& one) const {
    const auto methods = cell_methods(file_, one.variable);
    return !methods.contains("time") || methods.at("time") == "point";
  }

  /// The variable at whose points all the others are wanted.
  [[nodiscard]] const Candidate* best_depth() const {
    for (const Quantity quantity : {Quantity::h, Quantity::eta}) {
      if (wished_.contains(quantity)) return &candidates_[wished_.at(quantity)];
    }
    const auto merit = [&](const Candidate& one) {
      return std::tuple(one.role && kind_of(*one.role) == Quantity::h, is_instant(one),
                        one.role == Quantity::h, one.variable.folder.empty(),
                        !one.evidence.empty());
    };
    const auto best = std::ranges::max_element(candidates_, {}, merit);
    if (best == candidates_.end() || !std::get<0>(merit(*best))) return nullptr;
    for (const Candidate& other : candidates_) {
      if (merit(other) != merit(*best) || other.variable.folder == best->variable.folder) continue;
      throw file_.error(
          fmt::format("ambiguous: {} and {} may both be {}; choose with --columns {}={}",
                      excerpt(best->variable.path()), excerpt(other.variable.path()),
                      name(*best->role), name(*best->role), one_line(other.variable.path())));
    }
    return &*best;
  }

  /// A mesh without a depth stands for its faces if it places them, and else for its nodes.
  [[nodiscard]] const Candidate* mesh_position() const {
    if (dialect_.meshes.empty()) return nullptr;
    for (const Dimension& points : {dialect_.meshes[0].faces, dialect_.meshes[0].nodes()}) {
      for (const Candidate& one : candidates_) {
        if (one.role == Quantity::x && one.variable.dimensions == std::vector{points}) return &one;
      }
    }
    return nullptr;
  }

  /// Of several variables for one quantity, keeps those that best go with the depth.
  void drop_rivals(const Candidate& depth) {
    const Variable& anchor = depth.variable;
    const std::string coordinates = " " + file_.text(anchor, "coordinates") + " ";
    const auto merit = [&](const Candidate& one) {
      const Variable& own = one.variable;
      const bool shares_points = std::ranges::all_of(
          own.dimensions, [&](const Dimension& its) { return anchor.has(its); });
      return std::tuple(is_instant(one), shares_points, own.folder == anchor.folder,
                        anchor.folder.starts_with(own.folder), one.standard == "forecast_period",
                        mentions(coordinates, " " + own.name + " "), own.is_coordinate(),
                        !one.evidence.empty(), own.dimensions.size());
    };
    const std::vector<Candidate> all = candidates_;
    for (Candidate& one : candidates_) {
      if (!one.role || one.variable.path() == anchor.path()) continue;
      const auto own = merit(one);
      const std::string& folder = one.variable.folder;
      // A group with a depth of its own is another run, which may share only its grid and its bed.
      const bool is_shared =
          anchor.folder.starts_with(folder) && kind_of(*one.role) != Quantity::h &&
          kind_of(*one.role) != Quantity::m && kind_of(*one.role) != Quantity::my;
      const auto displaces = [&](const Candidate& other) {
        if (!other.role) return false;
        if (other.role == depth.role && other.variable.folder == folder &&
            folder != anchor.folder && !is_shared)
          return true;
        if (kind_of(*other.role) != kind_of(*one.role)) return false;
        const auto its = merit(other);
        return other.role == one.role ? its > own
                                      : std::pair(std::get<0>(its), std::get<1>(its)) >
                                            std::pair(std::get<0>(own), std::get<1>(own));
      };
      if (std::ranges::any_of(all, displaces)) one.role.reset();
    }
  }

  [[nodiscard]] bool cannot_be_flow(const Candidate& one) const {
    if (one.role) return kind_of(*one.role) != Quantity::m && kind_of(*one.role) != Quantity::my;
    if (dialect_.knows_flow) return true;
    const std::string units = word(one.variable, "units");
    const bool is_index = one.variable.is_whole() && is_unitless(units) &&
                          file_.numbers(one.variable, "scale_factor").empty();
    return is_index || one.variable.is_coordinate() || unit_size(units, Quantity::h);
  }

  /// A dimension y without a variable still makes hv a transverse discharge.
  [[nodiscard]] bool has_unplaced_y() const {
    return !wished_.contains(Quantity::y) &&
           std::ranges::none_of(candidates_,
                                [](const Candidate& one) { return one.role == Quantity::y; }) &&
           std::ranges::any_of(candidates_, [](const Candidate& one) {
             return std::ranges::any_of(one.variable.dimensions, [](const Dimension& own) {
               return recognise(own.name) == Quantity::y;
             });
           });
  }

  [[nodiscard]] bool counts_down(const Candidate& one, Quantity quantity) const {
    if (quantity != Quantity::b && quantity != Quantity::eta) return false;
    const std::string positive = word(one.variable, "positive");
    const bool is_depth = mentions(one.standard, "depth");
    if (positive.empty())
      return quantity == Quantity::b && (is_depth || recognise(one.variable.name) == Quantity::h);
    if (positive == "down" || (positive == "up" && !is_depth)) return positive == "down";
    throw file_.error(fmt::format(
        "{} has positive = {}, {}", excerpt(one.variable.path()), excerpt(positive),
        positive == "up" ? "but its standard_name " + excerpt(one.standard) + " counts down"
                         : "which is neither up nor down"));
  }

  const File& file_;
  const Dialect& dialect_;
  std::string request_;
  std::vector<Candidate> candidates_;
  Assignment wished_;
};

}  // namespace

Selection select_variables(const File& file, const Dialect& dialect, const std::string& columns,
                           Needs needs) {
  return Selector(file, dialect, columns).select(needs);
}

}  // namespace stepwell::readers::detail::netcdf
