#include "stepwell/verification/problems/kind.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "stepwell/verification/problems/case_file.hpp"
#include "stepwell/verification/problems/plane.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {

const std::vector<Kind>& kinds() {
  static const std::vector<Kind> all = [] {
    std::vector<Kind> list{step_kind(), tank_kind(), terrain_kind()};
    std::ranges::move(benchmark_kinds(), std::back_inserter(list));
    std::ranges::move(plane_kinds(), std::back_inserter(list));
    return list;
  }();
  return all;
}

const Kind& kind_of(const Case& posed, std::string_view field) {
  std::vector<std::string> names;
  for (const Kind& kind : kinds()) names.push_back(kind.name);
  return kinds()[index_of(field, posed.kind, names)];
}

std::string Key::flag() const {
  std::string spelled = "--" + name;
  std::ranges::replace(spelled, '_', '-');
  return spelled;
}

Key kind_key() {
  // It is read before the others, as it says which they are.
  return {"kind", "NAME", "For a benchmark of your own, such as lake or steady; default step",
          [](Case&, const Given&) {}, [](const Case& posed) { return posed.kind; }};
}

Key parameters_key() {
  const auto set = [](Case& posed, const Given& given) {
    std::set<std::string> seen;
    for (const std::string& item :
         given.text.empty() ? std::vector<std::string>() : split(given.text, ',')) {
      const std::vector<std::string> pair = split(item, '=');
      if (pair.size() != 2 || !seen.insert(pair[0]).second) {
        throw InputError(fmt::format("{}: '{}' must be like discharge=2, and given once",
                                     given.field, one_line(item)));
      }
      posed.parameters[one_line(pair[0])] =
          oracle::Decimal::parse(pair[1], given.field + " " + one_line(pair[0]));
    }
  };
  const auto get = [](const Case& posed) {
    std::vector<std::string> items;
    items.reserve(posed.parameters.size());
    for (const auto& [key, value] : posed.parameters) items.push_back(key + "=" + value.text());
    return join(items, ",");
  };
  return {"parameters", "KEY=V,...", "Of a benchmark; `stepwell cases NAME` lists them", set, get};
}

Key gravity_key() {
  return decimal_key("gravity", "G", "Default 9.81",
                     [](auto& posed) -> auto& { return posed.problem.gravity; });
}

Key domain_key() {
  const auto set = [](Case& posed, const Given& given) {
    const std::vector<std::string> ends = split(given.text, ',');
    if (ends.size() != 2 && ends.size() != 4) {
      throw InputError(given.field +
                       ": must be two numbers, such as -5,5, or four for a rectangle");
    }
    const auto end = [&](std::size_t k) { return oracle::Decimal::parse(ends[k], given.field); };
    posed.x_min = end(0);
    posed.x_max = end(1);
    posed.y_range.reset();
    if (ends.size() == 4) posed.y_range.emplace(end(2), end(3));
  };
  const auto get = [](const Case& posed) {
    const std::string along = posed.x_min.text() + "," + posed.x_max.text();
    const auto [y_min, y_max] = y_range_of(posed);
    return is_plane(posed) ? along + "," + y_min.text() + "," + y_max.text() : along;
  };
  return {"domain", "X0,X1[,Y0,Y1]", "Default -5,5; four numbers make a rectangle", set, get};
}

Key angle_key() {
  const auto set = [](Case& posed, const Given& given) {
    posed.angle = oracle::Decimal::parse(given.text, given.field);
    posed.normal.reset();
  };
  const auto get = [](const Case& posed) {
    return is_plane(posed) && !posed.normal ? posed.angle.value_or(oracle::Decimal()).text() : "";
  };
  return {"angle", "DEGREES", "Turns a Riemann problem or the simple wave anticlockwise", set, get};
}

Key normal_key() {
  const auto set = [](Case& posed, const Given& given) {
    constexpr double kLargest = 1e6;
    std::vector<int> parts;
    const std::vector<std::string> words = split(given.text, ',');
    for (const std::string& word : words) {
      const double part = oracle::Decimal::parse(word, given.field).value();
      if (part == std::round(part) && std::abs(part) <= kLargest)
        parts.push_back(static_cast<int>(part));
    }
    if (words.size() != 2 || parts.size() != 2) {
      throw InputError(fmt::format("{}: '{}' must be two whole numbers up to {}, such as 2,1",
                                   given.field, one_line(given.text), kLargest));
    }
    posed.normal.emplace(parts[0], parts[1]);
    posed.angle.reset();
  };
  const auto get = [](const Case& posed) {
    return posed.normal ? fmt::format("{},{}", posed.normal->first, posed.normal->second) : "";
  };
  return {"normal", "P,Q", "The same, for the direction of two whole numbers", set, get};
}

Key sides_key() {
  const auto set = [](Case& posed, const Given& given) {
    posed.has_side_walls = index_of(given.field, given.text, {"open", "wall"}) == 1;
  };
  return {"sides", "open|wall", "Of such a problem along an axis of the plane; default open", set,
          [](const Case& posed) { return posed.has_side_walls ? "wall" : ""; }};
}

Key time_key() {
  return decimal_key("time", "T", "Default 1", [](auto& posed) -> auto& { return posed.time; });
}

Key closure_key() {
  const auto set = [](Case& posed, const Given& given) {
    posed.problem.closure = parse_closure(given.text, given.field);
    if (!detail::has_gamma(posed.problem.closure)) posed.problem.gamma.reset();
  };
  return {"closure", "grh|energy", "The exact solution's relation at the step; default grh", set,
          [](const Case& posed) { return std::string(name(posed.problem.closure)); }};
}

std::vector<std::pair<std::string, std::string>> settings(const Case& posed) {
  std::vector<std::pair<std::string, std::string>> all;
  for (const Key& key : kind_of(posed).keys) {
    if (std::string text = key.get(posed); !text.empty()) all.emplace_back(key.name, text);
  }
  return all;
}

std::string set_key(Case& posed, const std::string& name, const Given& given) {
  const std::vector<Key>& keys = kind_of(posed).keys;
  const auto key = std::ranges::find(keys, name, &Key::name);
  if (key == keys.end()) {
    throw InputError(
        fmt::format("{}: is not for a problem of the kind '{}'", given.field, posed.kind));
  }
  key->set(posed, given);
  return key->get(posed);
}

Case make_case(const std::optional<std::string>& source,
               const std::map<std::string, std::string>& flags, bool may_be_start) {
  if (flags.contains("--angle") && flags.contains("--normal"))
    throw InputError("--normal: conflicts with --angle; give one of them");
  Case posed = source ? load_case(*source, {}, "--case") : Case{};
  if (!source) posed.name = "custom";
  if (flags.contains("--kind") && !source) posed.kind = flags.at("--kind");
  const std::vector<Key>& keys = kind_of(posed, "--kind").keys;
  for (const auto& [flag, text] : flags) {
    if (flag == "--kind" ? text == posed.kind : std::ranges::count(keys, flag, &Key::flag) > 0)
      continue;
    throw InputError(fmt::format("{}: is not for a problem of the kind '{}'", flag, posed.kind));
  }
  for (const Key& key : keys) {
    if (flags.contains(key.flag())) {
      key.set(posed, {flags.at(key.flag()), key.flag(), !source});
    } else if (key.is_required && !source) {
      throw InputError(fmt::format("{}: is required, as {}, unless --case gives the problem",
                                   key.flag(), key.value));
    }
  }
  Case later = posed;
  if (may_be_start && posed.time.value() == 0 && category(posed) != Category::benchmark)
    later.time = Case().time;
  validate(later);
  return posed;
}

}  // namespace stepwell
