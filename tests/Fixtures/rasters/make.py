"""Writes the invented rasters in this folder. It needs GDAL's Python bindings and NumPy."""
import os

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
os.chdir(os.path.dirname(os.path.abspath(__file__)))

# 40 columns from 10° E and 24 rows from 56° N, half a degree each. The last 4 columns of the first 4 rows are sea.
ROWS, COLUMNS = np.mgrid[0:24, 0:40]
CELSIUS = np.where((COLUMNS >= 36) & (ROWS < 4), np.nan, -3 + ROWS + COLUMNS / 4)
GRID = (10, 0.5, 0, 56, 0, -0.5)
TILES = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 "


def write(name, options="", values=CELSIUS, kind="Float32", nodata=np.nan, scale=None, offset=0,
          grid=GRID, system="EPSG:4326", bands=1, then=None, driver="GTiff"):
    raster = gdal.GetDriverByName("MEM").Create("", values.shape[1], values.shape[0], bands, gdal.GetDataTypeByName(kind))
    band = raster.GetRasterBand(1)
    stored = values if scale is None else np.round((values - offset) / scale)
    band.WriteArray(np.where(np.isnan(values), np.nan if nodata is None else nodata, stored))
    if nodata is not None:
        band.SetNoDataValue(nodata)
    if scale is not None:
        band.SetScale(scale)
        band.SetOffset(offset)
    if grid:
        raster.SetGeoTransform(grid)
        reference = osr.SpatialReference()
        reference.SetFromUserInput(system)
        raster.SetSpatialRef(reference)
    if then:
        then(raster)
    gdal.GetDriverByName(driver).CreateCopy(name + ".tif", raster, options=options.split())


# The same map, stored in different ways.
write("same-plain", nodata=None)
write("same-strips-lzw", "COMPRESS=LZW BLOCKYSIZE=5", nodata=-3.4e38)
write("same-tiles-deflate", TILES + "COMPRESS=DEFLATE")
write("same-float-predictor", TILES + "COMPRESS=LZW PREDICTOR=3", nodata=-9999)
write("same-float-differences", "COMPRESS=DEFLATE PREDICTOR=2")
write("same-double-predictor", "COMPRESS=DEFLATE PREDICTOR=3 BLOCKYSIZE=7", kind="Float64", nodata=-1.7976931348623157e308)
write("same-byte", "COMPRESS=LZW PREDICTOR=2", kind="Byte", nodata=255, scale=0.25, offset=-10)
write("same-int16", TILES + "COMPRESS=LZW PREDICTOR=2", kind="Int16", nodata=-32768, scale=0.01)
write("same-int32", "COMPRESS=DEFLATE PREDICTOR=2", kind="Int32", nodata=-2147483648, scale=0.001)
write("same-kelvin", "COMPRESS=DEFLATE", kind="UInt16", nodata=0, scale=0.005, offset=-273.15)
write("same-big-endian-int16", TILES + "ENDIANNESS=BIG COMPRESS=DEFLATE PREDICTOR=2", kind="Int16", nodata=-32768, scale=0.01)
write("same-big-endian-float", "ENDIANNESS=BIG COMPRESS=LZW")
write("same-big-endian-double", "ENDIANNESS=BIG COMPRESS=DEFLATE", kind="Float64")
write("same-bigtiff", TILES + "BIGTIFF=YES COMPRESS=DEFLATE PREDICTOR=3")
write("same-bigtiff-strip", "BIGTIFF=YES COMPRESS=LZW")
write("same-pixel-is-point", "COMPRESS=DEFLATE", then=lambda raster: raster.SetMetadataItem("AREA_OR_POINT", "Point"))
write("same-south-up", "COMPRESS=DEFLATE", values=CELSIUS[::-1], grid=(10, 0.5, 0, 44, 0, 0.5))
write("same-own-datum", "COMPRESS=DEFLATE", system="+proj=longlat +ellps=WGS84")
write("same-cloud-optimized", "BLOCKSIZE=128 OVERVIEW_COUNT=1", driver="COG")

# Rasters that must give no value.
write("projected", "COMPRESS=DEFLATE", system="EPSG:3857")
write("paris-grads", "COMPRESS=DEFLATE", system="EPSG:4807")
write("unplaced", "COMPRESS=DEFLATE", grid=None)
write("rotated", "COMPRESS=DEFLATE", grid=(10, 0.5, 0.1, 56, 0.1, -0.5))
write("two-bands", "COMPRESS=DEFLATE", bands=2)
write("zstd", "COMPRESS=ZSTD")
write("double-differences", "COMPRESS=LZW PREDICTOR=2", kind="Float64")
write("big-endian-bigtiff", "BIGTIFF=YES ENDIANNESS=BIG COMPRESS=DEFLATE")
write("big-endian-float-predictor", "ENDIANNESS=BIG COMPRESS=DEFLATE PREDICTOR=3")
write("tenths-integer", "COMPRESS=DEFLATE", values=CELSIUS * 10, kind="Int16", nodata=-32768)
write("tenths-float", "COMPRESS=DEFLATE", values=CELSIUS * 10)
write("kelvin-float", "COMPRESS=DEFLATE", values=CELSIUS + 273.15)
write("fahrenheit", "COMPRESS=DEFLATE", then=lambda raster: raster.GetRasterBand(1).SetUnitType("degF"))
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
write("masked", "COMPRESS=DEFLATE", nodata=None, then=lambda raster: raster.CreateMaskBand(gdal.GMF_PER_DATASET))

# The globe from 0° to 360° in whole degrees, as noise that does not compress. Its tiles south of 70° S were never written.
NOISE = np.random.default_rng(1).integers(0, 250, (180, 360)) / 10
NOISE[160:] = np.nan
write("globe", "TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=32 COMPRESS=DEFLATE SPARSE_OK=YES",
      values=NOISE, kind="Byte", nodata=255, scale=0.1, grid=(0, 1, 0, 90, 0, -1))
