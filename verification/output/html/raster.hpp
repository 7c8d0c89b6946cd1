#pragma once

#include "stepwell/verification/output/html/plot.hpp"

namespace stepwell::report::detail {

/// The picture as a data URI. Its size is 4/3 of a byte a pixel, whatever it shows.
std::string image_uri(const Raster& raster);

/// The colour bar, for a legend.
std::string colour_bar(const Raster& raster);

}  // namespace stepwell::report::detail
