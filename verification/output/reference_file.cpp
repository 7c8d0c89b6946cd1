#include "stepwell/verification/output/reference_file.hpp"

#include <fmt/ranges.h>

#include <array>

#include "stepwell/lib/cancellation.hpp"
#include "stepwell/oracle/profile.hpp"
#include "stepwell/verification/exact/mesh_rows.hpp"
#include "stepwell/verification/exact/proven_rows.hpp"
#include "stepwell/verification/output/json.hpp"
#include "stepwell/verification/output/markup.hpp"
#include "stepwell/verification/support/files.hpp"
#include "stepwell/verification/support/text.hpp"

namespace stepwell::reference {
namespace {

using oracle::ProfileRow;

using Sink = std::function<void(std::string_view)>;

/// What a file says before its rows.
struct ReferenceHead {
  Chosen chosen;
  std::size_t cells;
  int digits;
  std::vector<std::string> unproven;
  std::optional<Grid> grid{};
  std::optional<std::array<double, 4>> error{};

  [[nodiscard]] bool is_certified() const { return unproven.empty() && !error; }
};

const char* values_of(const Request& request) {
  return request.average ? "cell-averages" : "point-values";
}

std::string comments_of(const Request& request, const ReferenceHead& head) {
  const Case& posed = request.problem;
  std::string text = fmt::format(
      "# stepwell reference\n# format_version: 1\n# case: {}\n# problem: {}\n# closure: {}\n"
      "# gamma: {}\n# solution: {} of {}, {}, {}\n# cells: {}\n# time: {}\n# values: {}\n"
      "# digits: {}\n# certified: {}\n",
      stepwell::detail::csv_comment_text(posed.name), shell_command(problem_flags(posed)),
      name(posed.problem.closure), gamma_text(posed.problem.gamma), head.chosen.number,
      head.chosen.count, head.chosen.configuration, head.chosen.pattern,
      head.grid.value_or(Grid{head.cells}).text(), posed.time.text(), values_of(request),
      head.digits, head.is_certified());
  for (const std::string& tie : head.unproven) text += "# unproven: " + tie + '\n';
  if (const auto& error = head.error) {
    text += fmt::format(
        "# error: computed in double; within {} in h, {} in mx and my, and {} in b, or one unit of "
        "the last digit\n",
        (*error)[0], (*error)[1], (*error)[3]);
  }
  return text;
}

/// Without its closing brace. The columns are streamed after it, as a JSON library would round them
/// to double.
std::string open_json_of(const Request& request, const ReferenceHead& head) {
  Json object = json_document();
  object["problem"] = case_json(request.problem);
  object["solution"] = {{"number", head.chosen.number},
                        {"of", head.chosen.count},
                        {"configuration", head.chosen.configuration},
                        {"pattern", head.chosen.pattern}};
  object["cells"] = head.cells;
  if (head.grid) {
    object["cells_x"] = head.grid->columns;
    object["cells_y"] = head.grid->rows;
  }
  object["values"] = values_of(request);
  object["digits"] = head.digits;
  object["certified"] = head.is_certified();
  object["unproven"] = head.unproven;
  if (const auto& error = head.error)
    object["error"] = {
        {"h", (*error)[0]}, {"mx", (*error)[1]}, {"my", (*error)[2]}, {"b", (*error)[3]}};
  std::string text = json_text(object);
  return text.erase(text.rfind("\n}"));
}

/// Its constructor refuses what it must, before any file is opened.
class Writer {
 public:
  virtual ~Writer() = default;

  void write(const Sink& sink) {
    sink_ = sink;
    write_all();
    sink_(pending_);
  }

 protected:
  virtual void write_all() = 0;

  void add(std::string_view text) { pending_ += text; }

  void add(std::string_view number, char end) {
    constexpr std::size_t block = 1 << 16;
    pending_ += number;
    pending_ += end;
    if (pending_.size() < block) return;
    stepwell::detail::stop_if_cancelled();
    sink_(pending_);
    pending_.clear();
  }

 private:
  Sink sink_;
  std::string pending_;
};

class LineWriter final : public Writer {
 public:
  explicit LineWriter(const Request& request)
      : request_(request),
        rows_(prove_rows(request.problem, request.cells, request.solution,
                         {0, request.digits, request.average, request.format == Format::swashes})) {
    rows_.profile.find_all_ties();  // a file lists them before its rows
  }

 private:
  void write_all() override {
    const ReferenceHead head{rows_.chosen, request_.cells, request_.digits,
                             rows_.profile.unproven()};
    add(request_.format == Format::json ? open_json_of(request_, head)
                                        : comments_of(request_, head));
    if (request_.format == Format::csv) write_csv();
    if (request_.format == Format::swashes) write_swashes();
    if (request_.format == Format::json) write_json();
  }

  void write_csv() {
    add("x,h,m,b\n");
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
    add("#(i-0.5)*dx\th[i]\tu[i]\ttopo[i]\tq[i]\ttopo[i]+h[i]\tFr[i]=Froude\ttopo[i]+hc[i]\n");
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

  void write_json() {
    constexpr std::array columns{std::pair{'x', &ProfileRow::x}, std::pair{'h', &ProfileRow::h},
                                 std::pair{'m', &ProfileRow::m}, std::pair{'b', &ProfileRow::b}};
    for (const auto& column : columns) {
      const char key = column.first;
      add(fmt::format(",\n  \"{}\": [", key));
      std::size_t left = request_.cells;
      rows_.profile.for_each_row(
          [&](const ProfileRow& row) { add(row.*column.second, --left == 0 ? ']' : ','); },
          {key == 'x', key == 'h', key == 'm'});
    }
    add("\n}\n");
  }

  const Request& request_;
  ProvenRows rows_;
};

class MeshWriter final : public Writer {
 public:
  explicit MeshWriter(const Request& request)
      : request_(request),
        grid_(request.mesh ? Grid{}
                           : parse_grid(Grid{request.cells, request.rows}.text(), request.problem,
                                        "cells", 1)),
        rows_(mesh_rows(request.problem,
                        {grid_, request.mesh, request.solution, request.digits, request.average})) {
    if (rows_.digits < request.digits &&
        (request.needs_all_digits || request.digits > Request().digits)) {
      throw InputError(fmt::format(
          "--digits: means in two dimensions are computed in double, and here hold {} digits; "
          "only point values have more",
          rows_.digits));
    }
    if (!rows_.error) find_all_ties();
  }

 private:
  using Row = std::vector<std::string>;

  /// A file lists them before its rows. The first rows are kept, so as not to prove them again.
  void find_all_ties() {
    constexpr std::size_t kMostKeptBytes = 256 << 20;
    Row row(rows_.columns.size());
    for (std::size_t cell = 0; cell < rows_.count; ++cell) {
      stepwell::detail::stop_if_cancelled();
      rows_.fill(cell, row);
      if (kept_.size() > kMostKeptBytes) continue;
      for (const std::string& number : row) (kept_ += number) += ',';
    }
  }

  void for_each_row(const std::function<void(const Row&)>& visit) const {
    Row row(rows_.columns.size());
    for (std::size_t cell = 0, at = 0; cell < rows_.count; ++cell) {
      if (at < kept_.size()) {
        for (std::string& number : row)
          at += number.assign(kept_, at, kept_.find(',', at) - at).size() + 1;
      } else {
        rows_.fill(cell, row);
      }
      visit(row);
    }
  }

  void write_all() override {
    const ReferenceHead head{rows_.chosen,
                             rows_.count,
                             rows_.digits,
                             rows_.unproven(),
                             request_.mesh ? std::nullopt : std::optional(grid_),
                             rows_.error};
    if (request_.format == Format::csv) {
      add(comments_of(request_, head) + join(rows_.columns, ",") + '\n');
      return for_each_row([&](const Row& row) {
        for (const std::string& number : row) add(number, &number == &row.back() ? '\n' : ',');
      });
    }
    add(open_json_of(request_, head));
    for (std::size_t column = 0; column < rows_.columns.size(); ++column) {
      add(fmt::format(",\n  \"{}\": [", rows_.columns[column]));
      std::size_t left = rows_.count;
      for_each_row([&](const Row& row) { add(row[column], --left == 0 ? ']' : ','); });
    }
    add("\n}\n");
  }

  const Request& request_;
  Grid grid_;
  MeshRows rows_;
  std::string kept_;  ///< with a comma after each number
};

std::unique_ptr<Writer> writer_for(const Request& request) {
  if (!request.mesh && request.rows == 0 && !is_plane(request.problem))
    return std::make_unique<LineWriter>(request);
  if (request.format == Format::swashes) {
    throw InputError("--format: swashes is for uniform cells in one dimension; use csv or json");
  }
  return std::make_unique<MeshWriter>(request);
}

}  // namespace

Format parse_format(std::string_view text, std::string_view field) {
  return static_cast<Format>(index_of(field, text, {"csv", "swashes", "json"}));
}

void write_reference(const Request& request, const std::optional<std::filesystem::path>& path) {
  const std::unique_ptr<Writer> writer = writer_for(request);
  Output output(path);
  writer->write([&](std::string_view block) { output.write(block); });
  output.commit();
}

std::string detail::reference_text(const Request& request) {
  std::string text;
  writer_for(request)->write([&](std::string_view block) { text += block; });
  return text;
}

}  // namespace stepwell::reference
