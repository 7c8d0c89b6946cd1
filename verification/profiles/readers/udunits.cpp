// Units, through UDUNITS.

#include <fmt/core.h>
#include <udunits2.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/shared_library.hpp"
#include "stepwell/verification/profiles/readers/units.hpp"

namespace stepwell::readers::detail {

std::optional<double> ask_udunits(const std::string& unit, const char* base) {
  constexpr std::size_t kLongestUnit = 60;
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view(" ./*-_").find(c) != std::string::npos;
  };
  if (unit.size() > kLongestUnit || !std::ranges::all_of(unit, is_plain)) return std::nullopt;
  static std::mutex mutex;  // its parser is not thread-safe
  const std::lock_guard lock(mutex);
  static const SharedLibrary library(STEPWELL_UDUNITS_NAME, STEPWELL_UDUNITS_PATH);
  const auto set_handler = STEPWELL_LOADED(library, ut_set_error_message_handler);
  const std::shared_ptr<void> silence(
      nullptr,
      [=, old = set_handler(STEPWELL_LOADED(library, ut_ignore))](void*) { set_handler(old); });
  static const ut_system* const system = STEPWELL_LOADED(library, ut_read_xml)(nullptr);
  if (system == nullptr) {
    throw InputError(
        fmt::format("the unit {} needs the database of UDUNITS, which cannot be read; "
                    "install libudunits2-data, or see UDUNITS2_XML_PATH",
                    excerpt(unit)));
  }
  const auto parse = [&](const char* text) {
    return std::unique_ptr<ut_unit, decltype(&ut_free)>(
        STEPWELL_LOADED(library, ut_parse)(system, text, UT_ASCII),
        STEPWELL_LOADED(library, ut_free));
  };
  const auto from = parse(unit.c_str());
  if (!from) return std::nullopt;
  const std::unique_ptr<cv_converter, decltype(&cv_free)> converter(
      STEPWELL_LOADED(library, ut_get_converter)(from.get(), parse(base).get()),
      STEPWELL_LOADED(library, cv_free));
  if (!converter) return std::nullopt;
  const auto convert = STEPWELL_LOADED(library, cv_convert_double);
  const double size = convert(converter.get(), 1);
  // It also converts reciprocals, and units with another zero.
  if (!std::isnormal(size) || size < 0 || convert(converter.get(), 2) != 2 * size)
    return std::nullopt;
  return size;
}

}  // namespace stepwell::readers::detail
