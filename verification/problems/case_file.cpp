#include "stepwell/verification/problems/case_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "stepwell/verification/problems/kind.hpp"
#include "stepwell/verification/support/builtin.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell {
namespace {

/// A value as a flag would spell it.
std::string flag_text(const TomlValue& value) {
  if (value.is_text()) return value.keyword();
  std::vector<std::string> parts;
  if (value.is_table()) {
    for (const std::string& key : value.keys())
      parts.push_back(key + "=" + value.at(key).decimal().text());
  } else {
    for (const TomlValue& item : value.items()) parts.push_back(item.decimal().text());
  }
  return join(parts, ",");
}

/// A word, or a decimal such as ".5" or "1.", is no TOML number, so it goes in quotes.
std::string toml_scalar(const std::string& text) {
  try {
    if (TomlValue::parse("x = " + text, "").at("x").decimal().text() == text) return text;
  } catch (const InputError&) {
    // Falls through to the quoted form.
  }
  return toml_string(text);
}

/// The inverse of flag_text.
std::string toml_text(const std::string& text) {
  std::vector<std::string> parts = split(text, ',');
  for (std::string& part : parts) {
    const std::vector<std::string> pair = split(part, '=');
    part = (pair.size() == 2 ? pair[0] + " = " : "") + toml_scalar(pair.back());
  }
  if (text.find('=') != std::string::npos) return "{ " + join(parts, ", ") + " }";
  return parts.size() > 1 ? "[" + join(parts, ", ") + "]" : parts.front();
}

std::vector<std::string> names_in(std::string_view folder) {
  std::vector<std::string> names;
  for (const auto& [path, text] : builtin_files()) {
    if (path.starts_with(folder)) names.push_back(std::filesystem::path(path).stem().string());
  }
  std::ranges::sort(names);
  return names;
}

auto find_builtin(const std::string& name) {
  const auto file = builtin_files().find("cases/" + name + ".toml");
  return file != builtin_files().end() ? file
                                       : builtin_files().find("benchmarks/" + name + ".toml");
}

}  // namespace

Case read_case(const TomlValue& table, const std::string& default_name) {
  table.require_version(1);
  Case posed;
  if (table.has("kind")) posed.kind = table.at("kind").keyword();
  std::vector<std::string> allowed{"format_version", "name", "description", "kind"};
  for (const Key& key : kind_of(posed, table.where() + ": kind").keys) {
    if (key.name != "kind") allowed.push_back(key.name);
  }
  table.allow_only(allowed);
  if (table.has("angle") && table.has("normal"))
    throw InputError(table.at("normal").where() + ": conflicts with angle; give one of them");
  posed.name = table.has("name") ? table.at("name").text() : default_name;
  if (table.has("description")) posed.description = table.at("description").text();
  for (const Key& key : kind_of(posed).keys) {
    if (!key.is_required && !table.has(key.name)) continue;
    const TomlValue value = table.at(key.name);
    key.set(posed, {key.spell ? key.spell(value) : flag_text(value), value.where(), true});
  }
  try {
    validate(posed);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", table.where(), error.what()));
  }
  return posed;
}

std::string case_file_text(const Case& posed) {
  std::string text = fmt::format("format_version = 1\nname = {}\ndescription = {}\n",
                                 toml_string(posed.name), toml_string(posed.description));
  for (const auto& [key, value] : settings(posed)) text += key + " = " + toml_text(value) + '\n';
  for (const std::string& note : kind_of(posed).notes) text += "# " + note + '\n';
  return text;
}

std::vector<std::string> builtin_case_names() { return names_in("cases/"); }

std::vector<std::string> detail::all_case_names() {
  std::vector<std::string> names = builtin_case_names();
  std::ranges::move(names_in("benchmarks/"), std::back_inserter(names));
  return names;
}

bool is_case_path(std::string_view text) {
  return text.ends_with(".toml") || text.ends_with(".TOML") ||
         text.find('/') != std::string_view::npos;
}

Case load_case(const std::string& name_or_path, const std::filesystem::path& folder,
               std::string_view field) {
  if (is_case_path(name_or_path)) {
    const std::filesystem::path path = folder / name_or_path;
    return read_case(TomlValue::parse(read_text_file(path), path.string()), path.stem().string());
  }
  const auto file = find_builtin(name_or_path);
  if (file == builtin_files().end())
    throw unknown_name(field, name_or_path, detail::all_case_names());
  return read_case(TomlValue::parse(std::string(file->second), file->first), name_or_path);
}

std::vector<std::string> case_flags(const Case& posed) {
  std::vector<std::string> spelled = problem_flags(posed);
  if (find_builtin(posed.name) == builtin_files().end()) return spelled;
  const Case named = load_case(posed.name);
  std::vector<std::string> builtin = problem_flags(named);
  // Any built-in case that can be turned is not.
  for (std::size_t k = 0; k < spelled.size() && k <= builtin.size(); k += 2) {
    if (spelled[k] == "--angle" || spelled[k] == "--normal")
      builtin.insert(builtin.begin() + static_cast<std::ptrdiff_t>(k), {spelled[k], ""});
  }
  // Flags can change a built-in case's values, but not take one away.
  const auto is_kept = [&](const auto& parameter) {
    return posed.parameters.contains(parameter.first);
  };
  if (named.kind != posed.kind || spelled.size() != builtin.size() ||
      !std::ranges::all_of(named.parameters, is_kept))
    return spelled;
  std::vector<std::string> flags{"--case", posed.name};
  for (std::size_t k = 0; k < spelled.size(); k += 2) {
    if (spelled[k] != builtin[k]) return spelled;
    if (spelled[k + 1] != builtin[k + 1]) flags.insert(flags.end(), {spelled[k], spelled[k + 1]});
  }
  return flags;
}

}  // namespace stepwell
