#include "stepwell/verification/profiles/readers/netcdf/file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/number.hpp"
#include "stepwell/verification/profiles/readers/shared_library.hpp"

namespace stepwell::readers::detail::netcdf {
namespace {

const SharedLibrary& libnetcdf() {
  static const SharedLibrary library(STEPWELL_NETCDF_NAME, STEPWELL_NETCDF_PATH);
  return library;
}

#define STEPWELL_NC(function) STEPWELL_LOADED(libnetcdf(), function)

std::recursive_mutex& netcdf_mutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

bool is_numeric_type(int type) { return type >= NC_BYTE && type <= NC_UINT64 && type != NC_CHAR; }

}  // namespace

File::File(const std::filesystem::path& path, std::string origin)
    : origin_(std::move(origin)), lock_(netcdf_mutex()) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  size_ = static_cast<std::size_t>(std::max<off_t>(lseek(descriptor, 0, SEEK_END), 0));
  void* bytes =
      mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, descriptor, 0);
  const int cause = errno;
  close(descriptor);
  if (bytes == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    throw InputError(
        fmt::format("{}: cannot read: {}", origin_, std::generic_category().message(cause)));
  }
  mapping_ = {bytes, [size = size_](void* start) { munmap(start, size); }};
  const bool is_classic = *static_cast<const char*>(bytes) == 'C';
  int status = STEPWELL_NC(nc_open_mem)("profile", NC_NOWRITE, size_, bytes, &id_);
  // The library reads a classic header in blocks, of which the last may pass a small file's end.
  if (constexpr std::size_t kSmall = 1U << 24U;
      status != NC_NOERR && is_classic && size_ < kSmall) {
    padded_.resize(2 * size_ + 8192);
    std::memcpy(padded_.data(), bytes, size_);
    status = STEPWELL_NC(nc_open_mem)("profile", NC_NOWRITE, padded_.size(), padded_.data(), &id_);
  }
  require(status);
  closer_ = {nullptr, [id = id_, shut = STEPWELL_NC(nc_close)](void*) { shut(id); }};
  if (!is_classic) return;
  // A classic file does not state its length. It is short if a last value fails, or is padding.
  const std::vector<double> last = last_values();
  if (padded_.empty()) return;
  std::fill(padded_.begin() + static_cast<std::ptrdiff_t>(size_), padded_.end(), '\x55');
  if (last.empty() || last != last_values()) throw InputError(origin_ + ": the file is truncated");
}

void File::require(int status) const {
  if (status == NC_NOERR) return;
  // Reading past the end of the bytes counts as an attempt to extend them.
  if (status == EPERM) throw InputError(origin_ + ": the file is truncated");
  throw InputError(fmt::format("{}: is truncated, damaged or not NetCDF; the library says {}",
                               origin_, excerpt(STEPWELL_NC(nc_strerror)(status))));
}

void File::require_room(double count) const {
  if (count > kMostRows) throw InputError(fmt::format("{}: more than {} rows", origin_, kMostRows));
  constexpr double kBestCompression = 1032;  // of deflate, on values of one byte
  if (count > kBestCompression * static_cast<double>(size_)) {
    throw InputError(fmt::format(
        "{}: announces {} values, which its {} bytes cannot hold; they were never written", origin_,
        count, size_));
  }
}

std::vector<double> File::last_values() const {
  std::vector<double> values;
  for (const Variable& variable : variables()) {
    std::vector<std::size_t> last;
    last.reserve(variable.dimensions.size());
    for (const Dimension& dimension : variable.dimensions) last.push_back(dimension.length - 1);
    if (std::ranges::count(last, SIZE_MAX) > 0) continue;
    require(STEPWELL_NC(nc_get_var1_double)(variable.group, variable.id, last.data(),
                                            &values.emplace_back()));
    if (std::isnan(values.back())) values.back() = -1;
  }
  return values;
}

std::vector<Variable> File::variables() const {
  std::vector<Variable> found;
  std::vector<std::pair<int, std::string>> groups{{id_, ""}};
  std::array<char, NC_MAX_NAME + 1> name{};
  for (std::size_t k = 0; k < groups.size(); ++k) {
    const auto [group, path] = groups[k];
    add_variables(group, path, found);
    int count = 0;
    require(STEPWELL_NC(nc_inq_grps)(group, &count, nullptr));
    std::vector<int> inner(static_cast<std::size_t>(count));
    if (count > 0) require(STEPWELL_NC(nc_inq_grps)(group, &count, inner.data()));
    for (const int one : inner) {
      require(STEPWELL_NC(nc_inq_grpname)(one, name.data()));
      groups.emplace_back(one, path + name.data() + "/");
    }
  }
  return found;
}

void File::add_variables(int group, const std::string& path, std::vector<Variable>& found) const {
  int count = 0;
  require(STEPWELL_NC(nc_inq_nvars)(group, &count));
  if (found.size() + static_cast<std::size_t>(count) > kMostColumns) {
    throw error(fmt::format("has more than {} variables", kMostColumns));
  }
  std::array<char, NC_MAX_NAME + 1> name{};
  for (int id = 0; id < count; ++id) {
    int rank = 0;
    int type = 0;
    require(STEPWELL_NC(nc_inq_varndims)(group, id, &rank));
    std::vector<int> dimensions(static_cast<std::size_t>(rank));
    require(STEPWELL_NC(nc_inq_var)(group, id, name.data(), &type, nullptr, dimensions.data(),
                                    nullptr));
    if (!is_numeric_type(type)) continue;
    found.push_back({group, id, type, path, name.data(), {}});
    for (const int dimension : dimensions) {
      std::size_t length = 0;
      require(STEPWELL_NC(nc_inq_dim)(group, dimension, name.data(), &length));
      found.back().dimensions.push_back({dimension, name.data(), length});
    }
  }
}

Variable File::root() const { return {.group = id_, .id = NC_GLOBAL}; }

bool Variable::is_whole() const { return type != NC_FLOAT && type != NC_DOUBLE; }

bool File::is_real(const Variable& variable, const char* attribute) const {
  int type = 0;
  return STEPWELL_NC(nc_inq_att)(variable.group, variable.id, attribute, &type, nullptr) ==
             NC_NOERR &&
         (type == NC_FLOAT || type == NC_DOUBLE);
}

std::vector<double> File::numbers(const Variable& variable, const char* attribute) const {
  int type = 0;
  std::size_t length = 0;
  if (STEPWELL_NC(nc_inq_att)(variable.group, variable.id, attribute, &type, &length) != NC_NOERR)
    return {};
  if (!is_numeric_type(type) || length > kMostColumns) {
    // Some writers put numbers in words; to pass over a scale would misread every value.
    if (const auto number = parse_number(trim(text(variable, attribute)))) return {number->value};
    throw InputError(fmt::format("{}: the attribute {} is not a number", origin_, attribute));
  }
  std::vector<double> values(length);
  if (length > 0)
    require(STEPWELL_NC(nc_get_att_double)(variable.group, variable.id, attribute, values.data()));
  return values;
}

std::string File::text(const Variable& variable, const char* attribute) const {
  int type = 0;
  std::size_t length = 0;
  if (STEPWELL_NC(nc_inq_att)(variable.group, variable.id, attribute, &type, &length) != NC_NOERR)
    return {};
  if (type == NC_STRING && length == 1) {
    char* held = nullptr;
    require(STEPWELL_NC(nc_get_att_string)(variable.group, variable.id, attribute, &held));
    std::string words = held != nullptr ? held : "";
    STEPWELL_NC(nc_free_string)(1, &held);
    return words;
  }
  if (type != NC_CHAR || length > kLongestLine) return {};
  std::string words(length, '\0');
  require(STEPWELL_NC(nc_get_att_text)(variable.group, variable.id, attribute, words.data()));
  return words.substr(0, words.find('\0'));
}

std::vector<double> File::stored(const Variable& variable, int fixed, std::size_t index) const {
  std::vector<std::size_t> start;
  std::vector<std::size_t> count;
  double total = 1;
  for (const Dimension& dimension : variable.dimensions) {
    start.push_back(dimension.id == fixed ? index : 0);
    count.push_back(dimension.id == fixed ? 1 : dimension.length);
    total *= static_cast<double>(count.back());
  }
  require_room(total);
  std::vector<double> values(static_cast<std::size_t>(total));
  if (total > 0)
    require(STEPWELL_NC(nc_get_vara_double)(variable.group, variable.id, start.data(), count.data(),
                                            values.data()));
  return values;
}

#undef STEPWELL_NC

}  // namespace stepwell::readers::detail::netcdf
