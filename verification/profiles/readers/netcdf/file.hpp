#pragma once

// A NetCDF file, through libnetcdf.

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "stepwell/lib/input_error.hpp"

namespace stepwell::readers::detail::netcdf {

struct Dimension {
  int id = 0;
  std::string name;
  std::size_t length = 0;

  bool operator==(const Dimension&) const = default;
};

struct Variable {
  int group = 0;
  int id = 0;
  int type = 0;
  std::string folder{};  ///< its group's path, such as "run/flow/"; empty in the root
  std::string name{};
  std::vector<Dimension> dimensions{};

  [[nodiscard]] std::string path() const { return folder + name; }
  [[nodiscard]] bool is_whole() const;
  [[nodiscard]] bool has(const Dimension& dimension) const {
    return std::ranges::count(dimensions, dimension) > 0;
  }
  /// Whether it is named after its one dimension.
  [[nodiscard]] bool is_coordinate() const {
    return dimensions.size() == 1 && dimensions[0].name == name;
  }
};

/// Loads the library on first use, and holds it alone while open, as it is not thread-safe. It gets
/// the file's bytes and never its name, which it might take for a URL. Failures throw InputError.
class File {
 public:
  File(const std::filesystem::path& path, std::string origin);

  /// Those of every group that hold numbers.
  [[nodiscard]] std::vector<Variable> variables() const;
  /// What holds the global attributes.
  [[nodiscard]] Variable root() const;
  /// An attribute; empty if it is absent.
  [[nodiscard]] std::vector<double> numbers(const Variable& variable, const char* attribute) const;
  [[nodiscard]] std::string text(const Variable& variable, const char* attribute) const;
  /// Whether an attribute is of a floating-point type.
  [[nodiscard]] bool is_real(const Variable& variable, const char* attribute) const;
  /// All of a variable, but of the dimension `fixed` only the entry `index`.
  [[nodiscard]] std::vector<double> stored(const Variable& variable, int fixed,
                                           std::size_t index) const;
  [[nodiscard]] const std::string& origin() const { return origin_; }
  [[nodiscard]] InputError error(const std::string& cause) const {
    return InputError{origin_ + ": " + cause};
  }
  /// Throws unless so many values are within the limits, and could be in a file of this size.
  void require_room(double count) const;

 private:
  void require(int status) const;
  void add_variables(int group, const std::string& path, std::vector<Variable>& found) const;
  [[nodiscard]] std::vector<double> last_values() const;

  std::string origin_;
  std::unique_lock<std::recursive_mutex> lock_;
  std::size_t size_ = 0;
  std::shared_ptr<void> mapping_;
  std::vector<char> padded_;
  int id_ = 0;
  std::shared_ptr<void> closer_;
};

}  // namespace stepwell::readers::detail::netcdf
