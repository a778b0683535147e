import { readFileSync } from "node:fs";
import { type GeoPermissibleObjects, geoOrthographic, geoStream } from "d3-geo";
import type { Position } from "geojson";
import type { Crs } from "../geo/crs.js";
import { WGS84_WKT } from "../geo/crs-wkt.js";
import { nestedRings } from "../geo/nested-rings.js";
import type { Polygons } from "../geo/polygons.js";

/** Natural Earth's land at 1:110 million, as GeoJSON wound for d3-geo. The build makes it. */
const GLOBE_FILE = new URL("../../dist/cartography/globe.json", import.meta.url);
export const GLOBE_RADIUS_METRES = 6_378_137;

/** Half of the Earth, already projected, since QGIS cannot cut a polygon at the horizon. */
export interface Globe {
  crs: Crs;
  sea: Polygons;
  land: Polygons;
}

/** The Earth as seen from far above a place. */
export function globeAbove(place: Position): Globe {
  const [lon, lat] = place.map((degrees) => Number(degrees.toFixed(3)));
  const projection = geoOrthographic().rotate([-lon, -lat]).reflectY(true).translate([0, 0]).scale(GLOBE_RADIUS_METRES);
  projection.precision(0);
  const projected = (shape: GeoPermissibleObjects): Polygons => {
    const rings: Position[][] = [];
    const ignore = (): void => {};
    const collector = {
      lineStart: () => void rings.push([]),
      point: (x: number, y: number) => void rings[rings.length - 1].push([x, y]),
      lineEnd: ignore,
      polygonStart: ignore,
      polygonEnd: ignore,
    };
    geoStream(shape, projection.stream(collector));
    return nestedRings(rings.filter((ring) => ring.length > 2).map((ring) => [...ring, ring[0]]));
  };
  return {
    crs: orthographic(lon, lat),
    sea: projected({ type: "Sphere" }),
    land: projected(JSON.parse(readFileSync(GLOBE_FILE, "utf8"))),
  };
}

function orthographic(lon: number, lat: number): Crs {
  const name = `Orthographic on ${lat}, ${lon}`;
  const parameters = Object.entries({
    latitude_of_origin: lat,
    central_meridian: lon,
    false_easting: 0,
    false_northing: 0,
  })
    .map(([key, value]) => `PARAMETER["${key}",${value}]`)
    .join();
  const wkt = `PROJCS["${name}",${WGS84_WKT},PROJECTION["Orthographic"],${parameters},UNIT["metre",1]]`;
  return { name, definition: wkt, wkt, isGeographic: false, metresPerUnit: 1 };
}
