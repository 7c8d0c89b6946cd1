#include "stepwell/verification/output/html/raster.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cmath>

namespace stepwell::report::detail {
namespace {

using Stops = std::array<std::uint32_t, 5>;

// Cynthia Brewer's YlGnBu and RdBu, which stay in order for colour-blind readers.
constexpr Stops kRising{0xffffcc, 0xa1dab4, 0x41b6c4, 0x2c7fb8, 0x253494};
constexpr Stops kSigned{0x0571b0, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xca0020};
constexpr std::uint32_t kNoValue = 0xa8adb3;
constexpr std::uint32_t kShades = 255;  ///< and after them, that of no value

const Stops& stops_of(const Raster& raster) { return raster.range.first < 0 ? kSigned : kRising; }

std::uint32_t shade(const Stops& stops, std::uint32_t index) {
  const double place = 4.0 * index / (kShades - 1);
  const auto before = static_cast<std::size_t>(std::min(place, 3.0));
  std::uint32_t colour = 0;
  for (const int shift : {0, 8, 16}) {
    const double mixed = std::lerp(stops[before] >> shift & 0xff, stops[before + 1] >> shift & 0xff,
                                   place - static_cast<double>(before));
    colour |= static_cast<std::uint32_t>(std::lround(mixed)) << shift;
  }
  return colour;
}

/// A Windows bitmap with a palette: the one format that browsers show and that needs no library.
std::string bitmap(const Raster& raster) {
  const std::size_t stride = (raster.columns + 3) / 4 * 4;
  const std::size_t rows = raster.values.size() / raster.columns;
  const std::size_t start = 54 + 4 * (std::size_t{kShades} + 1);
  std::string bytes = "BM";
  const auto put = [&](std::size_t word) {
    for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(word >> shift & 0xff);
  };
  // The file's header, then the picture's: one plane of eight bits, not compressed.
  for (const std::size_t word :
       std::initializer_list<std::size_t>{start + stride * rows, 0, start, 40, raster.columns, rows,
                                          1 | 8 << 16, 0, stride * rows, 0, 0, 0, 0})
    put(word);
  for (std::uint32_t index = 0; index < kShades; ++index) put(shade(stops_of(raster), index));
  put(kNoValue);
  bytes.resize(start + stride * rows);
  const auto [low, high] = raster.range;
  for (std::size_t k = 0; k < raster.values.size(); ++k) {
    const double share = std::clamp((raster.values[k] - low) / (high - low), 0.0, 1.0);
    bytes[start + k / raster.columns * stride + k % raster.columns] =
        static_cast<char>(std::isnan(share) ? kShades : std::lround(share * (kShades - 1)));
  }
  return bytes;
}

}  // namespace

std::string image_uri(const Raster& raster) {
  namespace coding = boost::archive::iterators;
  using Base64 =
      coding::base64_from_binary<coding::transform_width<std::string::const_iterator, 6, 8>>;
  const std::string bytes = bitmap(raster);
  return "data:image/bmp;base64," + std::string(Base64(bytes.begin()), Base64(bytes.end())) +
         std::string((3 - bytes.size() % 3) % 3, '=');
}

std::string colour_bar(const Raster& raster) {
  std::string stops;
  for (const std::uint32_t colour : stops_of(raster)) stops += fmt::format(",#{:06x}", colour);
  return fmt::format(
      R"html(<span>{:.3g} <i class="bar" style="background:linear-gradient(90deg{})"></i>{:.3g}</span>)html",
      raster.range.first, stops, raster.range.second);
}

}  // namespace stepwell::report::detail
