#include "stepwell/verification/profiles/readers/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::readers::detail {
namespace {

using enum Quantity;

const std::vector<std::string>& quantity_names() {
  static const std::vector<std::string> names{"x", "x_left", "x_right", "h",  "eta", "m",   "u",
                                              "b", "t",      "y",       "my", "v",   "area"};
  return names;
}

/// East Asian keyboards type full-width brackets.
std::string with_plain_brackets(std::string text) {
  for (const auto& [wide, plain] : {std::pair{"\xEF\xBC\x88", "  ("}, {"\xEF\xBC\x89", ")  "}}) {
    for (std::size_t at = text.find(wide); at != std::string::npos; at = text.find(wide, at))
      text.replace(at, 3, plain);
  }
  return text;
}

/// Lower case, without brackets and their contents, spacing, or gnuplot's "2:".
std::string bare_name(std::string_view text) {
  text = trim(text);
  const std::size_t colon = text.find_first_not_of("0123456789");
  if (colon != std::string_view::npos && text[colon] == ':') text.remove_prefix(colon + 1);
  std::string bare;
  int depth = 0;
  for (const char letter : with_plain_brackets(lower_case(text))) {
    if (letter == '(' || letter == '[') ++depth;
    if (depth == 0 && std::string_view(" #_-.\"$\\").find(letter) == std::string_view::npos) {
      bare += letter;
    }
    if ((letter == ')' || letter == ']') && depth > 0) --depth;
  }
  return bare;
}

using Vocabulary = std::map<std::string, Quantity, std::less<>>;

Vocabulary vocabulary(std::initializer_list<std::pair<Quantity, const char*>> lists) {
  Vocabulary names;
  for (const auto& [quantity, list] : lists) {
    for (const std::string& word : split(list, ' ')) names.emplace(word, quantity);
  }
  return names;
}

std::optional<Quantity> look_up(const Vocabulary& names, std::string_view column_name) {
  const auto found = names.find(bare_name(column_name));
  return found == names.end() ? std::nullopt : std::optional(found->second);
}

/// Names that give way to a more usual one for the same kind of quantity.
std::optional<Quantity> second_choice(std::string_view column_name) {
  static const Vocabulary names =
      vocabulary({{h, "height waterheight"}, {m, "momentumx dischargex mx"}, {u, "velocityx"}});
  return look_up(names, column_name);
}

bool has_name(const std::vector<std::string>& names, std::string_view bare) {
  return std::ranges::any_of(names, [&](const auto& one) { return bare_name(one) == bare; });
}

struct Wish {
  Quantity quantity;
  std::string column;  ///< a name, or a number from 1
};

struct Request {
  std::vector<Wish> wishes;
  std::size_t listed = 0;  ///< how many columns a list by place covers
};

Request parse_request(std::string_view text) {
  Request request;
  if (text.empty()) return request;
  const bool by_place = text.find('=') == std::string_view::npos;
  std::set<Quantity> seen;
  for (const std::string& item : split(text, ',')) {
    const std::size_t equals = item.find('=');
    if (by_place) {
      ++request.listed;
      if (item.empty() || item == "-" || item == "_" || item == "skip") continue;
    } else if (equals == std::string::npos) {
      throw InputError(fmt::format("--columns: {} must be like h=depth or h=2", excerpt(item)));
    }
    const std::string key = item.substr(0, equals);
    const std::optional<Quantity> quantity = recognise(key);
    if (!quantity) throw unknown_name("--columns", key, quantity_names());
    if (!seen.insert(*quantity).second) {
      throw InputError(fmt::format("--columns: {} is given twice", name(*quantity)));
    }
    request.wishes.push_back({*quantity, by_place ? std::to_string(request.listed)
                                                  : std::string(trim(item.substr(equals + 1)))});
  }
  return request;
}

std::size_t find_column(const std::string& column, const std::vector<std::string>& names,
                        std::string_view origin) {
  const std::string field = fmt::format("{}: --columns", origin);
  if (!column.empty() && std::ranges::all_of(column, is_digit)) {
    return parse_count(column, field, 1, names.size()) - 1;
  }
  const auto only_match = [&](const auto& key) -> std::optional<std::size_t> {
    const auto matches = [&](const std::string& other) { return key(other) == key(column); };
    if (std::ranges::count_if(names, matches) != 1) return std::nullopt;
    return static_cast<std::size_t>(std::ranges::find_if(names, matches) - names.begin());
  };
  if (const auto exact = only_match(trim)) return *exact;
  if (const auto loose = only_match(bare_name)) return *loose;
  // A variable in a group goes by its path, or by as much of its end as is unique.
  const auto ends_path = [&](const std::string& path) {
    return ("/" + path).ends_with(column.starts_with('/') ? column : "/" + column);
  };
  if (std::ranges::count_if(names, ends_path) == 1)
    return static_cast<std::size_t>(std::ranges::find_if(names, ends_path) - names.begin());
  throw InputError(fmt::format("{}: no single column is named {}; give its number instead", field,
                               excerpt(column)));
}

bool has_kind(const Assignment& assignment, Quantity kind) {
  return std::ranges::any_of(assignment,
                             [&](const auto& entry) { return kind_of(entry.first) == kind; });
}

bool is_taken(const Assignment& assignment, std::size_t column) {
  return std::ranges::any_of(assignment, [&](const auto& entry) { return entry.second == column; });
}

void add_recognised(Assignment& assignment, const std::vector<std::string>& names,
                    const Meanings& meanings, std::string_view origin) {
  const Assignment wished = assignment;
  // A user who takes x from the column y, or m from hv, has turned the channel already.
  const auto is_from = [&](Quantity kind, Quantity other) {
    return std::ranges::any_of(wished, [&](const auto& wish) {
      const std::optional<Quantity> meaning = meanings[wish.second];
      return kind_of(wish.first) == kind && meaning && kind_of(*meaning) == other;
    });
  };
  const bool turns_x = is_from(x, y) && has_kind(wished, m);
  const bool turns_m = is_from(m, my);
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::optional<Quantity> quantity =
        turns_x && meanings[column] == x ? y : meanings[column];
    if (!quantity || is_taken(wished, column) || has_kind(wished, kind_of(*quantity)) ||
        (turns_m && kind_of(*quantity) == my)) {
      continue;
    }
    const auto is_rival = [&](std::size_t other) {
      return meanings[other] && kind_of(*meanings[other]) == kind_of(*quantity) &&
             !second_choice(names[other]) && !is_taken(wished, other);
    };
    bool gives_way = *quantity >= y && std::ranges::count(meanings, quantity) > 1;
    if (second_choice(names[column])) {
      for (std::size_t other = 0; other < names.size(); ++other) gives_way |= is_rival(other);
    }
    if (gives_way) continue;
    if (const auto [first, added] = assignment.emplace(*quantity, column); !added) {
      throw InputError(fmt::format(
          "{0}: ambiguous: columns {1} ({2}) and {3} ({4}) may both be {5}; choose with --columns "
          "{5}={1} or --columns {5}={3}",
          origin, first->second + 1, excerpt(names[first->second]), column + 1,
          excerpt(names[column]), name(*quantity)));
    }
  }
}

/// Whether a column that is not read could be the flow under another name.
bool may_hide_flow(const Assignment& assignment, const std::vector<std::string>& names,
                   const std::vector<bool>& is_no_flow) {
  static const std::vector<std::string> harmless =
      split("i j n id index cell node fr froude z elevation friction volumes", ' ');
  for (std::size_t column = 0; column < names.size(); ++column) {
    const std::string bare = bare_name(names[column]);
    const std::optional<Quantity> meaning = recognise(names[column]);
    const bool is_known = meaning && kind_of(*meaning) != m && kind_of(*meaning) != my;
    const bool is_label =
        (column == 0 && bare.empty()) || (column < is_no_flow.size() && is_no_flow[column]);
    if (!is_taken(assignment, column) && !is_known && !is_label && !bare.ends_with("range") &&
        !bare.ends_with("bnds") && std::ranges::count(harmless, bare) == 0) {
      return true;
    }
  }
  return false;
}

void require_enough(const Assignment& assignment, const std::vector<std::string>& names,
                    std::string_view origin, bool needs_position, bool needs_flow) {
  std::vector<std::string> missing;
  if (needs_position && !has_kind(assignment, x) && !has_kind(assignment, y)) {
    missing.emplace_back("the position x");
  }
  if (!has_kind(assignment, h)) missing.emplace_back("the depth h or the surface eta");
  if (!has_kind(assignment, m) && !has_kind(assignment, my) && needs_flow) {
    missing.emplace_back("the discharge m or the velocity u");
  }
  if (missing.empty()) return;
  if (names.size() < (needs_position ? 2U : 1U)) {
    throw InputError(
        fmt::format("{}: has {} columns, but needs x, and h or eta", origin, names.size()));
  }
  if (assignment.empty() && std::ranges::all_of(names, &std::string::empty)) {
    throw InputError(fmt::format(
        "{}: ambiguous: no header names its {} columns, and {}", origin, names.size(),
        names.size() == 2
            ? "the second may be h or eta; name them in order with --columns x,h or --columns x,eta"
            : "the third may be u or m; name them in order with --columns x,h,m or --columns "
              "x,h,u"));
  }
  throw InputError(fmt::format(
      "{}: ambiguous: no column of {} is known to hold {}; name them with --columns, such as "
      "--columns x,h,m or --columns u=3, or --columns h=NAME for the depth alone",
      origin, excerpt(join(names, ",")), join(missing, ", nor ")));
}

/// Beside the two components of a flow, a name that has no axis is their magnitude.
void drop_magnitudes(const std::vector<std::string>& names, Meanings& meanings) {
  static const Vocabulary axisless =
      vocabulary({{m, "q discharge unitdischarge momentum vel velocity"}});
  bool has_x_flow = false;
  bool has_y_flow = false;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (!meanings[column]) continue;
    has_x_flow |= kind_of(*meanings[column]) == m && !look_up(axisless, names[column]);
    has_y_flow |= kind_of(*meanings[column]) == my;
  }
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (has_x_flow && has_y_flow && look_up(axisless, names[column])) meanings[column].reset();
  }
}

bool tells_place(Quantity quantity) {
  return kind_of(quantity) == x || quantity == y || quantity == area || quantity == t;
}

}  // namespace

Quantity kind_of(Quantity quantity) {
  if (quantity == x_left || quantity == x_right) return x;
  if (quantity == eta) return h;
  if (quantity == v) return my;
  return quantity == u ? m : quantity;
}

const std::string& name(Quantity quantity) {
  return quantity_names().at(static_cast<std::size_t>(quantity));
}

std::optional<Quantity> recognise(std::string_view column_name) {
  // "*dx" is what remains of SWASHES's "(i-0.5)*dx".
  static const Vocabulary usual =
      vocabulary({{x, "x xc xcenter xcentre xcell position distance *dx"},
                  {x_left, "xleft xlow xlo"},
                  {x_right, "xright xhigh xhi"},
                  {h, "h depth waterdepth"},
                  {eta,
                   "eta \xCE\xB7 h+b b+h h+z z+h h+zb zb+h topo+h h+topo surface freesurface stage "
                   "waterlevel wse"},
                  {m, "m q hu uh h*u qx discharge unitdischarge momentum xmomentum"},
                  {u, "u ux vel velocity xvelocity"},
                  {b, "b z zb topo topography bed bottom bathymetry bedelevation"},
                  {t, "t time"},
                  {y, "y yc ycenter ycentre ycell *dy"},
                  {my, "my hv vh h*v qy ymomentum momentumy dischargey"},
                  {v, "v uy yvelocity velocityy"},
                  {area, "area cellarea"}});
  const std::optional<Quantity> found = look_up(usual, column_name);
  return found ? found : second_choice(column_name);
}

Meanings meanings_of(const std::vector<std::string>& names) {
  static const Vocabulary gerris =
      vocabulary({{x, "x"}, {y, "y"}, {h, "p"}, {m, "u"}, {my, "v"}, {b, "zb"}});
  const bool from_gerris = is_gerris(names);
  // Beside a q, FullSWOF's qx is no unit discharge, under whatever header. Its u is safe.
  const bool prefers_u =
      is_fullswof(names) || (has_name(names, "qx") && has_name(names, "q") && has_name(names, "u"));
  const bool from_anuga = has_name(names, "stage");
  Meanings meanings;
  for (const std::string& one : names) {
    std::optional<Quantity> meaning = from_gerris ? look_up(gerris, one) : recognise(one);
    if (prefers_u && (meaning == m || meaning == my)) meaning.reset();
    // Elsewhere an elevation is as often the surface's.
    if (from_anuga && bare_name(one) == "elevation") meaning = b;
    meanings.push_back(meaning);
  }
  drop_magnitudes(names, meanings);
  // Beside x, y and another bed, z is the third coordinate.
  if (std::ranges::count(meanings, std::optional(b)) > 1) {
    const bool has_y = std::ranges::count(meanings, std::optional(y)) > 0;
    for (std::size_t column = 0; column < names.size(); ++column) {
      const std::string bare = bare_name(names[column]);
      if (bare == "elevation" || (bare == "z" && has_y)) meanings[column].reset();
    }
  }
  return meanings;
}

std::vector<std::string> bracketed(std::string_view column_name) {
  std::vector<std::string> groups;
  int depth = 0;
  for (const char letter : with_plain_brackets(std::string(column_name))) {
    if ((letter == '(' || letter == '[') && depth++ == 0) groups.emplace_back();
    if (depth > 0) groups.back() += letter;
    if ((letter == ')' || letter == ']') && depth > 0) --depth;
  }
  if (depth > 0) groups.back() += ')';
  return groups;
}

bool is_fullswof(const std::vector<std::string>& names) {
  return has_name(names, "*dy") && has_name(names, "qx") && has_name(names, "u");
}

bool is_gerris(const std::vector<std::string>& names) {
  return names.size() > 4 && bare_name(names[0]) == "x" && bare_name(names[1]) == "y" &&
         bare_name(names[2]) == "z" && has_name(names, "p") && has_name(names, "u") &&
         has_name(names, "zb");
}

std::size_t listed_columns(std::string_view request) { return parse_request(request).listed; }

void validate_columns(std::string_view request) { parse_request(request); }

Assignment wished_columns(const std::vector<std::string>& names, std::string_view request,
                          std::string_view origin) {
  if (names.size() > kMostColumns) {
    throw InputError(fmt::format("{}: has more than {} columns; write one row for each cell",
                                 origin, kMostColumns));
  }
  const auto [wishes, listed] = parse_request(request);
  if (listed > names.size()) {
    throw InputError(
        fmt::format("{}: has {} columns, but --columns lists {}", origin, names.size(), listed));
  }
  Assignment assignment;
  std::set<std::size_t> taken;
  for (const Wish& wish : wishes) {
    const std::size_t column = find_column(wish.column, names, origin);
    if (!taken.insert(column).second) {
      throw InputError(fmt::format("{}: --columns: uses column {} twice", origin, column + 1));
    }
    assignment[wish.quantity] = column;
  }
  return assignment;
}

Assignment assign_columns(const std::vector<std::string>& names, std::string_view request,
                          std::string_view origin, Needs needs, const std::vector<bool>& is_no_flow,
                          const Meanings& meanings) {
  Assignment assignment = wished_columns(names, request, origin);
  const bool depth_is_wished = has_kind(assignment, h);
  const bool needs_position = needs != Needs::values;
  Meanings known = meanings.empty() ? meanings_of(names) : meanings;
  if (needs == Needs::positions) {
    std::erase_if(assignment, [](const auto& entry) { return !tells_place(entry.first); });
    for (std::optional<Quantity>& meaning : known) {
      if (meaning && !tells_place(*meaning)) meaning.reset();
    }
  }
  if (listed_columns(request) == 0) add_recognised(assignment, names, known, origin);
  const bool has_both_edges = assignment.contains(x_left) && assignment.contains(x_right);
  if (has_both_edges) assignment.erase(x);
  // Only centres and nodes pair with a y, and without one v is just a name.
  if (has_kind(assignment, x) && !assignment.contains(x)) assignment.erase(y);
  if (needs_position && !assignment.contains(y)) {
    std::erase_if(assignment, [](const auto& entry) { return entry.first > y; });
  }
  if (needs != Needs::positions) {
    require_enough(assignment, names, origin, needs_position,
                   !depth_is_wished && may_hide_flow(assignment, names, is_no_flow));
  } else if (!has_kind(assignment, x) && !has_kind(assignment, y)) {
    throw InputError(fmt::format(
        "{}: ambiguous: no column is known to hold the position; name it with --columns x or "
        "--columns x,y",
        origin));
  }
  if (assignment.contains(my)) assignment.erase(v);
  if (assignment.contains(m)) assignment.erase(u);
  if (assignment.contains(x)) {
    assignment.erase(x_left);
    assignment.erase(x_right);
  }
  return assignment;
}

std::string describe(const Assignment& assignment) {
  std::vector<std::string> parts;
  for (const auto& [quantity, column] : assignment) {
    parts.push_back(fmt::format("{}={}", name(quantity), column + 1));
  }
  return "columns " + join(parts, ",");
}

}  // namespace stepwell::readers::detail
