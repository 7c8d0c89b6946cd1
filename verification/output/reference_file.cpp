#include "stepwell/verification/output/reference_file.hpp"

#include <fmt/ranges.h>

#include <array>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/oracle/profile.hpp"
#include "stepwell/verification/exact/proven_rows.hpp"
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {
namespace {

using oracle::ProfileRow;

class Writer {
 public:
  explicit Writer(const Request& request)
      : request_(request),
        rows_(prove_rows(request.problem, request.cells, request.solution,
                         {0, request.digits, request.average, request.format == Format::swashes})) {
    rows_.profile.find_all_ties();  // a file lists them before its rows
  }

  void write(const std::function<void(std::string_view)>& sink) {
    sink_ = sink;
    if (request_.format == Format::csv) write_csv();
    if (request_.format == Format::swashes) write_swashes();
    if (request_.format == Format::json) write_json();
    sink_(pending_);
  }

 private:
  [[nodiscard]] const char* values() const {
    return request_.average ? "cell-averages" : "point-values";
  }

  void add_comments() {
    const Case& posed = request_.problem;
    pending_ += fmt::format(
        "# stepwell reference\n# format_version: 1\n# case: {}\n# problem: {}\n# closure: {}\n"
        "# gamma: {}\n# solution: {} of {}, {}, {}\n# cells: {}\n# time: {}\n# values: {}\n"
        "# digits: {}\n# certified: {}\n",
        stepwell::detail::csv_comment_text(posed.name), shell_command(problem_flags(posed)),
        name(posed.problem.closure), gamma_text(posed.problem.gamma), rows_.number, rows_.count,
        rows_.configuration, rows_.pattern, request_.cells, posed.time.text(), values(),
        request_.digits, rows_.profile.unproven().empty());
    for (const std::string& tie : rows_.profile.unproven()) pending_ += "# unproven: " + tie + '\n';
  }

  void add(std::string_view number, char end) {
    constexpr std::size_t block = 1 << 16;
    pending_ += number;
    pending_ += end;
    if (pending_.size() < block) return;
    stepwell::detail::stop_if_cancelled();
    sink_(pending_);
    pending_.clear();
  }

  void write_csv() {
    add_comments();
    pending_ += "x,h,m,b\n";
    rows_.profile.for_each_row(
        [&](const ProfileRow& row) {
          add(row.x, ',');
          add(row.h, ',');
          add(row.m, ',');
          add(row.b, '\n');
        },
        {});
  }

  /// SWASHES's eight columns in its order, with its NaN for the Froude number of a dry cell.
  void write_swashes() {
    add_comments();
    pending_ +=
        "#(i-0.5)*dx\th[i]\tu[i]\ttopo[i]\tq[i]\ttopo[i]+h[i]\tFr[i]=Froude\ttopo[i]+hc[i]\n";
    rows_.profile.for_each_row(
        [&](const ProfileRow& row) {
          for (const std::string* number : {&row.x, &row.h, &row.u, &row.b, &row.m, &row.level}) {
            add(*number, '\t');
          }
          add(row.froude.empty() ? std::string_view("NaN") : row.froude, '\t');
          add(row.critical_level, '\n');
        },
        {});
  }

  /// The columns are streamed one after another, as a JSON library would round them to double.
  void write_json() {
    Json head = json_document();
    head["problem"] = case_json(request_.problem);
    head["solution"] = {{"number", rows_.number},
                        {"of", rows_.count},
                        {"configuration", rows_.configuration},
                        {"pattern", rows_.pattern}};
    head["cells"] = request_.cells;
    head["values"] = values();
    head["digits"] = request_.digits;
    head["certified"] = rows_.profile.unproven().empty();
    head["unproven"] = rows_.profile.unproven();
    pending_ = json_text(head);
    pending_.erase(pending_.rfind("\n}"));

    constexpr std::array columns{std::pair{'x', &ProfileRow::x}, std::pair{'h', &ProfileRow::h},
                                 std::pair{'m', &ProfileRow::m}, std::pair{'b', &ProfileRow::b}};
    for (const auto& column : columns) {
      const char key = column.first;
      pending_ += fmt::format(",\n  \"{}\": [", key);
      std::size_t left = request_.cells;
      rows_.profile.for_each_row(
          [&](const ProfileRow& row) { add(row.*column.second, --left == 0 ? ']' : ','); },
          {key == 'x', key == 'h', key == 'm'});
    }
    pending_ += "\n}\n";
  }

  const Request& request_;
  ProvenRows rows_;
  std::function<void(std::string_view)> sink_;
  std::string pending_;
};

}  // namespace

Format parse_format(std::string_view text, std::string_view field) {
  return static_cast<Format>(index_of(field, text, {"csv", "swashes", "json"}));
}

void write_reference(const Request& request, const std::optional<std::filesystem::path>& path) {
  Writer writer(request);
  Output output(path);
  writer.write([&](std::string_view block) { output.write(block); });
  output.commit();
}

std::string detail::reference_text(const Request& request) {
  std::string text;
  Writer(request).write([&](std::string_view block) { text += block; });
  return text;
}

}  // namespace stepwell::reference
