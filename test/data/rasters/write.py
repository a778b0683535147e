# Writes the synthetic rasters with GDAL: 3 by 2 cells of 1°, from 0° E and 2° N, and the positions of crs.json.
import json, struct
from osgeo import gdal, osr

def raster(name, bands, options, kind=gdal.GDT_Float32):
    image = gdal.GetDriverByName("MEM").Create("", 3, 2, len(bands), kind)
    image.SetGeoTransform([0, 1, 0, 2, 0, -1])
    image.SetProjection("EPSG:4326")
    for i, values in enumerate(bands):
        image.GetRasterBand(i + 1).WriteRaster(0, 0, 3, 2, struct.pack("6d", *values), buf_type=gdal.GDT_Float64)
    return gdal.GetDriverByName("GTiff").CreateCopy(name, image, options=options)

values = [1.5, float("nan"), -3, 0, 5, 6]
raster("lerc.tif", [values], ["COMPRESS=LERC"])
raster("lerc-zstd.tif", [values, values], ["COMPRESS=LERC_ZSTD"])
raster("float64.tif", [values, values[::-1]], ["COMPRESS=DEFLATE", "PREDICTOR=2"], gdal.GDT_Float64)
raster("big-endian.tif", [values], ["COMPRESS=DEFLATE", "PREDICTOR=3", "ENDIANNESS=BIG"])
gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
raster("world.tif", [values], ["PROFILE=BASELINE", "TFW=YES"])
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO")
masked = raster("masked.tif", [[1.5, 0, -3, 0, 5, 6]], [])
masked.CreateMaskBand(gdal.GMF_PER_DATASET)
masked.GetRasterBand(1).GetMaskBand().WriteRaster(0, 0, 3, 2, bytes([255, 0, 255, 255, 255, 255]))
masked = None

def crs(code):
    made = osr.SpatialReference()
    made.SetFromUserInput(code)
    made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return made

cases = []
for code, form, lon, lat in [("ESRI:54001", "WKT1_ESRI", -67, 41), ("EPSG:32662", "WKT1_GDAL", -67, 41),
                             ("EPSG:6933", "WKT1_ESRI", -67, 41), ("ESRI:54017", "WKT1_ESRI", 20, -35),
                             ("ESRI:102100", "WKT2_2019", 5, 60), ("EPSG:3405", "WKT1_ESRI", 107.5, 10),
                             ("EPSG:2039", "WKT1_ESRI", 34.8, 32.2)]:
    x, y, _ = osr.CoordinateTransformation(crs("EPSG:4326"), crs(code)).TransformPoint(lon, lat)
    cases.append(dict(code=code, wkt=crs(code).ExportToWkt([f"FORMAT={form}"]), x=x, y=y, lon=lon, lat=lat))
json.dump(cases, open("crs.json", "w"), indent=0)
