// Formats that no reader takes, known by how their files start.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "stepwell/verification/profiles/readers/fields.hpp"
#include "stepwell/verification/profiles/readers/table.hpp"

namespace stepwell::readers::detail {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  std::string_view signature;
  std::string_view name;
  std::string_view advice;
};

constexpr std::string_view kByPython =
    "in Python, stepwell.read and stepwell.check take it, with meshio installed";
constexpr std::string_view kByRasterio =
    "in Python, stepwell.read and stepwell.check take it, with rasterio installed; or convert it "
    "with gdal_translate -of AAIGrid IN OUT.asc";
constexpr std::string_view kByGdal = "convert it with gdal_translate -of AAIGrid IN OUT.asc";
constexpr std::string_view kByOgr =
    "convert it with ogr2ogr -lco GEOMETRY=AS_XY OUT.csv IN, if it holds points";
constexpr std::string_view kByMeshio =
    "convert it with meshio convert IN OUT.vtu, and give that to stepwell.read in Python";
constexpr std::string_view kByParaView =
    "in ParaView, apply Merge Blocks and save one time as .vtu, for stepwell.read in Python";
constexpr std::string_view kByUnpacking = "unpack it first";

constexpr std::array kForeignFormats{
    ForeignFormat{"# vtk DataFile", "legacy VTK", kByPython},
    ForeignFormat{"II*\0"sv, "TIFF", kByRasterio},
    ForeignFormat{"MM\0*"sv, "TIFF", kByRasterio},
    ForeignFormat{"II+\0"sv, "TIFF", kByRasterio},
    ForeignFormat{"MM\0+"sv, "TIFF", kByRasterio},
    ForeignFormat{"$MeshFormat", "a Gmsh mesh", kByMeshio},
    ForeignFormat{"#!TDV", "binary Tecplot", kByParaView},
    ForeignFormat{"DSAA", "a Surfer grid", kByGdal},
    ForeignFormat{"DSBB", "a Surfer grid", kByGdal},
    ForeignFormat{"DSRB", "a Surfer grid", kByGdal},
    ForeignFormat{"north:", "a GRASS ASCII grid", kByGdal},
    ForeignFormat{"RUU CROSS SYSTEM MAP", "a PCRaster map", kByGdal},
    ForeignFormat{"EHFA_HEADER_TAG", "an ERDAS Imagine raster", kByGdal},
    ForeignFormat{"GRIB", "GRIB", kByGdal},
    ForeignFormat{"\x0E\x03\x13\x01", "HDF4", kByGdal},
    ForeignFormat{"\0\0\x27\x0A"sv, "a shapefile", kByOgr},
    ForeignFormat{"SQLite format 3", "SQLite or a GeoPackage", kByOgr},
    ForeignFormat{"DHI_DFS_", "MIKE's dfs",
                  "open it with mikeio in Python, and give the arrays to stepwell.check"},
    ForeignFormat{"MATLAB 5.0", "a MATLAB file", "write a table with writetable, as CSV"},
    ForeignFormat{"MATLAB 7.3", "a MATLAB file", "write a table with writetable, as CSV"},
    ForeignFormat{"PAR1", "Parquet", "give pandas.read_parquet of it to stepwell.check in Python"},
    ForeignFormat{"\xD0\xCF\x11\xE0", "an old Excel workbook", "save it as CSV"},
    ForeignFormat{"\xFD"
                  "7zXZ",
                  "compressed with xz", kByUnpacking},
    ForeignFormat{"\x28\xB5\x2F\xFD", "compressed with zstd", kByUnpacking},
    ForeignFormat{"BZh91AY&SY", "compressed with bzip2", kByUnpacking}};

/// Fortran puts a record's length on both sides of it. 0 if the file does not start so.
std::size_t first_record(std::string_view start) {
  if (start.size() < 8) return 0;
  const auto byte = [&](std::size_t k) -> std::size_t {
    return static_cast<unsigned char>(start[k]);
  };
  // In either byte order. UTF-32 text with no mark would pass for a length too, but is not read.
  std::size_t length = 0;
  if (byte(0) + byte(1) == 0) length = byte(2) << 8U | byte(3);
  if (byte(2) + byte(3) == 0) length = byte(1) << 8U | byte(0);
  const bool closes =
      start.size() >= length + 8 && start.substr(length + 4, 4) == start.substr(0, 4);
  return closes && !start.starts_with("\xFF\xFE") && !start.starts_with("\0\0\xFE\xFF"sv) ? length
                                                                                          : 0;
}

std::optional<ForeignFormat> foreign_format(std::string_view start) {
  const std::string_view text = trim(start);
  for (const ForeignFormat& format : kForeignFormats) {
    if (!start.starts_with(format.signature) && !text.starts_with(format.signature)) continue;
    // A title above columns of text may begin with the same few letters.
    const std::string_view rest = text.substr(std::min(format.signature.size(), text.size()));
    const bool is_word = format.signature.size() == 4 && is_letter(format.signature[0]);
    if (!is_word || start.find('\0') != std::string_view::npos ||
        (format.signature == "DSAA" && (rest.starts_with('\n') || rest.starts_with('\r'))))
      return format;
  }
  const auto has = [&](std::string_view words) {
    return text.find(words) != std::string_view::npos;
  };
  if (text.starts_with('<') && has("<Xdmf")) return {{"", "XDMF", kByPython}};
  if (text.starts_with('<') && has("<VTKFile")) {
    const bool is_whole = has("<UnstructuredGrid") || has("<StructuredGrid") ||
                          has("<RectilinearGrid") || has("<ImageData");
    return {{"", "VTK XML", is_whole ? kByPython : kByParaView}};
  }
  constexpr std::size_t kSelafinTitle = 80;
  const std::size_t record = first_record(start);
  if (record == kSelafinTitle) {
    return {{"", "Selafin, from TELEMAC",
             "ogrinfo IN lists a layer NAME_eK for each time. Convert one with ogr2ogr OUT.csv IN "
             "-dialect sqlite -sql 'select X(Centroid(geometry)) x, Y(Centroid(geometry)) y, "
             "Area(geometry) area, * from NAME_eK', and name its values with --columns"}};
  }
  if (record > 0)
    return {{"", "unformatted Fortran records", "write formatted columns, or NetCDF"}};
  return std::nullopt;
}

}  // namespace

void refuse_foreign(std::string_view start, std::string_view origin) {
  if (const auto format = foreign_format(start)) {
    throw InputError(fmt::format("{}: is {}, which the program does not read; {}", origin,
                                 format->name, format->advice));
  }
}

}  // namespace stepwell::readers::detail
