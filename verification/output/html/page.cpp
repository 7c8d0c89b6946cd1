#include "stepwell/verification/output/html/page.hpp"

#include <fmt/core.h>

#include <array>

#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/support/builtin.hpp"

namespace stepwell::report {
namespace {

std::string badge(const Cell& cell) {
  constexpr std::array kTones{"plain", "good", "warning", "bad", "unsure"};
  std::string text = xml_text(cell.text);
  if (cell.text.empty() || (cell.tone == Tone::plain && cell.link.empty())) return text;
  const std::string classes = fmt::format("{}{}", kTones.at(static_cast<std::size_t>(cell.tone)),
                                          cell.flagged ? " flagged" : "");
  if (cell.link.empty()) return fmt::format(R"(<span class="{}">{}</span>)", classes, text);
  return fmt::format(R"(<a class="{}" href="#{}">{}</a>)", classes, xml_text(cell.link), text);
}

std::string id_of(std::string_view anchor) {
  return anchor.empty() ? "" : fmt::format(R"( id="{}")", xml_text(anchor));
}

}  // namespace

Tone verdict_tone(std::string_view verdict) {
  if (verdict == "converges") return Tone::good;
  if (verdict == "converges-with-spike") return Tone::warning;
  return verdict == "inconclusive" ? Tone::unsure : Tone::bad;
}

Page::Page(std::string_view title, const Cell& outcome)
    : title_(xml_text(title)), body_(fmt::format("<h1>{} {}</h1>\n", title_, badge(outcome))) {}

void Page::section(std::string_view heading, std::string_view anchor) {
  body_ += fmt::format("<h2{}>{}</h2>\n", id_of(anchor), xml_text(heading));
}

void Page::paragraph(std::string_view text) { body_ += "<p>" + xml_text(text) + "</p>\n"; }

void Page::code(std::string_view text) { body_ += "<pre>" + xml_text(text) + "</pre>\n"; }

void Page::table(const Table& rows) {
  body_ += R"(<div class="table"><table>)";
  for (const std::vector<Cell>& row : rows) {
    body_ += "<tr>";
    for (const Cell& cell : row) {
      body_ += fmt::format("<{0}>{1}</{0}>", &row == &rows.front() ? "th" : "td", badge(cell));
    }
    body_ += "</tr>\n";
  }
  body_ += "</table></div>\n";
}

void Page::plots(const std::vector<Plot>& list) {
  body_ += R"(<div class="plots">)";
  for (const Plot& plot : list) body_ += plot_html(plot);
  body_ += "</div>\n";
}

void Page::begin_fold(std::string_view heading, const Cell& outcome, std::string_view anchor,
                      bool open) {
  // The anchor lies inside, as browsers open a fold to show the target of a link.
  body_ += fmt::format("<details{}><summary>{} {}</summary><div{}>\n", open ? " open" : "",
                       xml_text(heading), badge(outcome), id_of(anchor));
}

void Page::end_fold() { body_ += "</div></details>\n"; }

std::string Page::html() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="generator" content="stepwell {0}">
<meta name="format_version" content="1">
<title>{1}</title>
<style>
{2}</style>
</head>
<body>
{3}<footer>Stepwell {0}</footer>
</body>
</html>
)",
                     version(), title_, builtin_files().at("../verification/output/html/page.css"),
                     body_);
}

}  // namespace stepwell::report
