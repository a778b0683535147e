/** Well-known text for the EPSG codes that need no definition from the user. */

const geographic = (name: string, datum: string, spheroid: string, code: number): string =>
  `GEOGCS["${name}",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","${code}"]]`;

const GRS80 = '"GRS 1980",6378137,298.257222101';
export const WGS84_WKT = geographic("WGS 84", "WGS_1984", '"WGS 84",6378137,298.257223563', 4326);
const NAD83_WKT = geographic("NAD83", "North_American_Datum_1983", GRS80, 4269);
const ETRS89_WKT = geographic("ETRS89", "European_Terrestrial_Reference_System_1989", GRS80, 4258);

export function projectedWkt(
  name: string,
  base: string,
  method: string,
  parameters: Record<string, number>,
  code?: number,
): string {
  const listed = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  const authority = code === undefined ? "" : `,AUTHORITY["EPSG","${code}"]`;
  return `PROJCS["${name}",${base},PROJECTION["${method}"],${listed.join(",")},UNIT["metre",1]${authority}]`;
}

const UTM_FAMILIES = [
  { name: "WGS 84", base: WGS84_WKT, offset: 32600, zones: [1, 60], south: false },
  { name: "WGS 84", base: WGS84_WKT, offset: 32700, zones: [1, 60], south: true },
  { name: "NAD83", base: NAD83_WKT, offset: 26900, zones: [1, 23], south: false },
  { name: "ETRS89", base: ETRS89_WKT, offset: 25800, zones: [28, 38], south: false },
];

export function wktOfEpsg(code: number): string | undefined {
  for (const { name, base, offset, zones, south } of UTM_FAMILIES) {
    const zone = code - offset;
    if (zone < zones[0] || zone > zones[1]) continue;
    const parameters = {
      latitude_of_origin: 0,
      central_meridian: 6 * zone - 183,
      scale_factor: 0.9996,
      false_easting: 500_000,
      false_northing: south ? 10_000_000 : 0,
    };
    return projectedWkt(
      `${name} / UTM zone ${zone}${south ? "S" : "N"}`,
      base,
      "Transverse_Mercator",
      parameters,
      code,
    );
  }
  return { 4326: WGS84_WKT, 4269: NAD83_WKT, 4258: ETRS89_WKT }[code];
}
