// NumPy's .npy: a signature, a Python dictionary that describes one array, and its bytes.

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <istream>
#include <numeric>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {
namespace {

/// One named field of a record, or the plain type of all elements.
struct ArrayField {
  std::string name;
  std::string type;  ///< such as "<f8"
  std::size_t bytes = 0;
  std::size_t offset = 0;
};

struct ArrayHeader {
  std::vector<ArrayField> fields;
  std::vector<std::size_t> shape;
  bool has_records = false;
  bool is_fortran = false;
};

class DictionaryParser {
 public:
  DictionaryParser(std::string_view text, std::string_view origin) : rest_(text), origin_(origin) {}

  ArrayHeader parse() {
    ArrayHeader header;
    std::vector<std::string> keys;
    need("{");
    for (; !take("}"); take(",")) {
      keys.push_back(quoted());
      need(":");
      if (keys.back() == "descr") {
        header.has_records = take("[");
        header.fields = header.has_records ? records() : std::vector{field("")};
      } else if (keys.back() == "fortran_order") {
        header.is_fortran = take("True");
        if (!header.is_fortran) need("False");
      } else {
        for (need("("); !take(")"); take(",")) header.shape.push_back(length());
      }
    }
    std::ranges::sort(keys);
    if (keys != std::vector<std::string>{"descr", "fortran_order", "shape"} ||
        header.fields.empty())
      fail();
    return header;
  }

 private:
  [[noreturn]] void fail() const {
    throw InputError(
        fmt::format("{}: its NumPy header is damaged, or describes nested records, near {}",
                    origin_, excerpt(rest_)));
  }

  bool take(std::string_view word) {
    rest_ = trim(rest_);
    const bool found = rest_.starts_with(word);
    if (found) rest_.remove_prefix(word.size());
    return found;
  }

  void need(std::string_view word) {
    if (!take(word)) fail();
  }

  std::string quoted() {
    const char mark = take("\"") ? '"' : '\'';
    if (mark == '\'') need("'");
    const std::size_t end = rest_.find(mark);
    if (end == std::string_view::npos) fail();
    std::string text(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    return text;
  }

  /// Saturates just past the limit.
  static std::size_t whole_number(std::string_view digits) {
    std::size_t value = 0;
    for (const char digit : digits)
      value = std::min(10 * value + static_cast<std::size_t>(digit - '0'), kMostRows + 1);
    return value;
  }

  std::size_t length() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    if (digits.empty()) fail();
    rest_.remove_prefix(digits.size());
    take("L");  // from Python 2
    return whole_number(digits);
  }

  ArrayField field(std::string name) {
    std::string type = quoted();
    const bool is_sized = type.size() > 2 && std::all_of(type.begin() + 2, type.end(), is_digit);
    const std::size_t count = is_sized ? whole_number(std::string_view(type).substr(2)) : 0;
    if (count == 0 || count > kLongestLine || type[1] == 'O') {
      throw InputError(fmt::format(
          "{}: holds the NumPy type {}, such as Python objects; save float32 or float64", origin_,
          excerpt(type)));
    }
    const std::size_t bytes = type[1] == 'U' ? 4 * count : count;
    return {std::move(name), std::move(type), bytes};
  }

  std::vector<ArrayField> records() {
    std::vector<ArrayField> fields;
    for (std::size_t offset = 0; !take("]"); take(",")) {
      need("(");
      std::string name = quoted();
      need(",");
      fields.push_back(field(std::move(name)));
      fields.back().offset = offset;
      offset += fields.back().bytes;
      need(")");
    }
    return fields;
  }

  std::string_view rest_;
  std::string_view origin_;
};

std::uint64_t unsigned_of(std::string_view bytes, bool is_big_endian) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    bits = bits << 8U | static_cast<unsigned char>(bytes[is_big_endian ? k : bytes.size() - 1 - k]);
  }
  return bits;
}

std::string next_bytes(std::istream& stream, std::size_t count, const std::string& origin) {
  std::string bytes(count, '\0');
  if (!stream.read(bytes.data(), static_cast<std::streamsize>(count)))
    throw InputError(origin + ": the file is truncated");
  return bytes;
}

ArrayHeader read_array_header(std::istream& stream, const std::string& origin) {
  stream.clear();
  stream.seekg(kNpySignature.size());
  const int version = static_cast<unsigned char>(next_bytes(stream, 2, origin)[0]);
  if (version < 1 || version > 3) {
    throw InputError(
        fmt::format("{}: is version {} of NumPy's format; 1 to 3 are read", origin, version));
  }
  const std::uint64_t length = unsigned_of(next_bytes(stream, version == 1 ? 2 : 4, origin), false);
  if (length > kLongestLine) {
    throw InputError(
        fmt::format("{}: its NumPy header is longer than {} bytes", origin, kLongestLine));
  }
  return DictionaryParser(next_bytes(stream, length, origin), origin).parse();
}

/// Whether the quantities run along the first axis, as in array([x, h, m]), and not the last.
bool has_quantities_first(const std::vector<std::size_t>& shape, std::size_t listed,
                          const std::string& origin) {
  if (shape.size() < 2 || shape.size() > 3) {
    throw InputError(
        fmt::format("{}: the array has {} dimensions; save one with a column for x and for each "
                    "quantity, as numpy.column_stack([x, h, m]) gives",
                    origin, shape.size()));
  }
  if (listed == shape.back() || listed == shape.front()) return listed != shape.back();
  constexpr std::size_t kFew = 16;
  if (shape.size() == 3 && std::max(shape.front(), shape.back()) <= kFew) {
    throw InputError(origin +
                     ": ambiguous: its first or its last axis may hold the quantities; list them "
                     "all, as in --columns x,y,h,m");
  }
  return shape.front() < shape.back() && shape.back() > kFew;
}

/// Reads `rows` values, `stride` bytes apart, from `start` on.
Column read_strided(std::istream& stream, std::size_t start, std::size_t stride, std::size_t rows,
                    const ArrayField& field, const std::string& origin) {
  const bool is_single = field.type.substr(1) == "f4";
  if ((!is_single && field.type.substr(1) != "f8") ||
      (field.type[0] != '<' && field.type[0] != '>')) {
    throw InputError(fmt::format("{}: holds the NumPy type {}; save float32 or float64", origin,
                                 excerpt(field.type)));
  }
  Column column;
  column.values.reserve(rows);
  const std::size_t batch = std::max<std::size_t>(1, (1U << 20U) / stride);
  for (std::size_t row = 0; row < rows; row += batch) {
    const std::size_t count = std::min(batch, rows - row);
    stream.seekg(static_cast<std::streamoff>(start + row * stride));
    const std::string bytes = next_bytes(stream, (count - 1) * stride + field.bytes, origin);
    for (std::size_t k = 0; k < count; ++k) {
      const std::uint64_t bits = unsigned_of(
          std::string_view(bytes).substr(k * stride, field.bytes), field.type[0] == '>');
      column.values.push_back(is_single ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                        : std::bit_cast<double>(bits));
    }
  }
  if (is_single) column.rounding = single_rounding(column.values);
  return column;
}

}  // namespace

Table read_npy(std::istream& stream, std::size_t size, const std::string& origin,
               std::string_view columns, Needs needs) {
  auto [fields, shape, has_records, is_fortran] = read_array_header(stream, origin);
  const auto start = static_cast<std::size_t>(stream.tellg());
  std::size_t width = fields.size();
  bool is_interleaved = true;
  if (!has_records && (needs != Needs::positions || shape.size() != 1)) {
    const bool first = has_quantities_first(shape, listed_columns(columns), origin);
    width = first ? shape.front() : shape.back();
    shape.erase(first ? shape.begin() : shape.end() - 1);
    is_interleaved = first == is_fortran;
  }
  std::size_t rows = 1;
  for (const std::size_t length : shape) rows = std::min(rows * length, kMostRows + 1);
  if (rows > kMostRows) throw InputError(fmt::format("{}: more than {} rows", origin, kMostRows));
  if (width > kMostColumns)
    throw InputError(fmt::format("{}: has more than {} columns", origin, kMostColumns));
  const std::size_t record =
      has_records ? fields.back().offset + fields.back().bytes : width * fields[0].bytes;
  if (size - start != rows * record) {
    throw InputError(fmt::format(
        "{}: {}: its header announces {} bytes of values, but {} follow", origin,
        size - start < rows * record ? "the file is truncated" : "holds more than one array",
        rows * record, size - start));
  }
  std::vector<std::string> names(width);
  if (has_records) std::ranges::transform(fields, names.begin(), &ArrayField::name);
  const Assignment assignment = assign_columns(names, columns, origin, needs);
  Table table{.origin = origin, .format = "NumPy, " + describe(assignment)};
  read_header_units(table, names, assignment, columns);
  for (const auto& [quantity, column] : assignment) {
    const ArrayField& field = fields[has_records ? column : 0];
    const std::size_t offset =
        has_records ? field.offset : column * field.bytes * (is_interleaved ? 1 : rows);
    table.columns[quantity] = read_strided(
        stream, start + offset, is_interleaved ? record : field.bytes, rows, field, origin);
  }
  table.lines.resize(rows);
  std::iota(table.lines.begin(), table.lines.end(), 1);  // messages count rows instead
  return table;
}

}  // namespace stepwell::readers::detail
