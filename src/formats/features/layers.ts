import type { DataFile } from "../files/find-files.js";
import type { Part } from "../table/part.js";
import type { ReadOptions } from "../table/schema.js";
import type { FeatureLayer } from "./feature-layer.js";

/** The layers of a GIS file. Each format's code is loaded only when a file needs it. */
export async function layerParts(file: DataFile, options: ReadOptions): Promise<Part<FeatureLayer>[]> {
  switch (file.format) {
    case "geopackage":
      return (await import("./geopackage.js")).geopackageLayers(file);
    case "shapefile":
      return [{ open: async () => (await import("./shapefile.js")).readShapefile(file, options) }];
    case "parquet":
    case "r": {
      const [{ frameParts }, { frameLayer }] = await Promise.all([
        import("../frames/frames.js"),
        import("../frames/frame-source.js"),
      ]);
      return frameParts(file, options, frameLayer);
    }
    case "gpx":
      return (await import("./gpx.js")).gpxLayers(file);
    default:
      return [{ open: async () => (await import("./geojson.js")).readGeoJson(file) }];
  }
}
