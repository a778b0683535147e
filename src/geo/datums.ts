/** A geodetic datum, with the facts of the EPSG dataset (IOGP). */
export interface Datum {
  /** Of its geographic CRS. */
  code: number;
  name: string;
  /** Its name in well-known text, then other names: ESRI's and PROJ's. */
  aliases: string[];
  ellipsoid: Ellipsoid;
  /** Helmert's 3 or 7 parameters to WGS 84 (position vector). A datum within about 2 m of WGS 84 has none. */
  shift?: number[];
  /** How many metres a shifted position may still be off. */
  accuracy?: number;
}

export type Ellipsoid = [name: string, semiMajorAxis: number, inverseFlattening: number];

const WGS84: Ellipsoid = ["WGS 84", 6378137, 298.257223563];
const GRS80: Ellipsoid = ["GRS 1980", 6378137, 298.257222101];
const CLARKE: Ellipsoid = ["Clarke 1866", 6378206.4, 294.978698213898];
const INTERNATIONAL: Ellipsoid = ["International 1924", 6378388, 297];
const BESSEL: Ellipsoid = ["Bessel 1841", 6377397.155, 299.1528128];
const AIRY: Ellipsoid = ["Airy 1830", 6377563.396, 299.3249646];
const AIRY_MODIFIED: Ellipsoid = ["Airy Modified 1849", 6377340.189, 299.3249646];
const AUSTRALIAN: Ellipsoid = ["Australian National Spheroid", 6378160, 298.25];
const IRISH_SHIFT = "482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15";

const TABLE: [code: number, name: string, aliases: string, ellipsoid: Ellipsoid, shift?: string, accuracy?: number][] =
  [
    [4326, "WGS 84", "WGS_1984", WGS84],
    [4269, "NAD83", "North_American_Datum_1983", GRS80],
    [4617, "NAD83(CSRS)", "NAD83_Canadian_Spatial_Reference_System", GRS80],
    [6318, "NAD83(2011)", "NAD83_National_Spatial_Reference_System_2011", GRS80],
    [4258, "ETRS89", "European_Terrestrial_Reference_System_1989", GRS80],
    [4173, "IRENET95", "IRENET95", GRS80],
    [4171, "RGF93 v1", "Reseau_Geodesique_Francais_1993_v1", GRS80],
    [4619, "SWEREF99", "SWEREF99", GRS80],
    [4180, "EST97", "Estonia_1997", GRS80],
    [4661, "LKS92", "Latvia_1992", GRS80],
    [4669, "LKS94", "Lithuania_1994_ETRS89", GRS80],
    [9702, "ETRF2000-PL", "ETRF2000_Poland", GRS80],
    [4659, "ISN93", "Islands_Net_1993", GRS80],
    [4761, "HTRS96", "Croatian_Terrestrial_Reference_System", GRS80],
    [4167, "NZGD2000", "New_Zealand_Geodetic_Datum_2000", GRS80],
    [4283, "GDA94", "Geocentric_Datum_of_Australia_1994", GRS80],
    [7844, "GDA2020", "Geocentric_Datum_of_Australia_2020", GRS80],
    [4674, "SIRGAS 2000", "Sistema_de_Referencia_Geocentrico_para_las_AmericaS_2000", GRS80],
    [4267, "NAD27", "North_American_Datum_1927 North_American_1927", CLARKE, "-8,160,176", 40],
    [4230, "ED50", "European_Datum_1950 European_1950", INTERNATIONAL, "-87,-98,-121", 10],
    [
      4277,
      "OSGB36",
      "Ordnance_Survey_of_Great_Britain_1936 OSGB_1936",
      AIRY,
      "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
      2,
    ],
    [4299, "TM65", "TM65 ire65", AIRY_MODIFIED, IRISH_SHIFT, 1],
    [4300, "TM75", "Geodetic_Datum_of_1965", AIRY_MODIFIED, IRISH_SHIFT, 1],
    [4314, "DHDN", "Deutsches_Hauptdreiecksnetz potsdam", BESSEL, "598.1,73.7,418.2,0.202,0.045,-2.455,6.7", 3],
    [4289, "Amersfoort", "Amersfoort", BESSEL, "565.4171,50.3319,465.5524,-0.398957,0.343988,-1.877402,4.0725", 1],
    [
      4313,
      "BD72",
      "Reseau_National_Belge_1972 Belge_1972 rnb72",
      INTERNATIONAL,
      "-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747",
      1,
    ],
    [4124, "RT90", "Rikets_koordinatsystem_1990 RT_1990", BESSEL, "414.1,41.3,603.1,-0.855,2.141,-7.023,0", 1],
    [4265, "Monte Mario", "Monte_Mario", INTERNATIONAL, "-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68", 10],
    [4121, "GGRS87", "Greek_Geodetic_Reference_System_1987 GGRS_1987", GRS80, "-199.87,74.79,246.62", 1],
    [
      4272,
      "NZGD49",
      "New_Zealand_Geodetic_Datum_1949 New_Zealand_1949",
      INTERNATIONAL,
      "59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993",
      4,
    ],
    [
      4202,
      "AGD66",
      "Australian_Geodetic_Datum_1966 Australian_1966",
      AUSTRALIAN,
      "-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29",
      3,
    ],
    [
      4203,
      "AGD84",
      "Australian_Geodetic_Datum_1984 Australian_1984",
      AUSTRALIAN,
      "-117.763,-51.51,139.061,0.292,0.443,0.277,-0.191",
      3,
    ],
    // These have the ellipsoid of GPS, but not its place.
    [4756, "VN-2000", "Vietnam_2000", WGS84, "-191.90441,-39.30318,-111.45033,0.009288,-0.019755,0.004274,0.252906", 1],
    [
      4141,
      "Israel 1993",
      "Israel_1993 Israel IG05_12_Intermediate_Datum IG05(2012)_Intermediate_Datum",
      GRS80,
      "23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262",
      2,
    ],
    [4319, "KUDAMS", "Kuwait_Utility", GRS80, "-20.8,11.3,2.4", 1],
    [4318, "NGN", "National_Geodetic_Network", WGS84, "-3.2,-5.7,2.8", 1],
    [
      6311,
      "CGRS93",
      "Cyprus_Geodetic_Reference_System_1993",
      WGS84,
      "8.846,-4.394,-1.122,-0.00237,-0.146528,0.130428,0.783926",
      1,
    ],
    [4750, "ST87 Ouvea", "ST87_Ouvea", WGS84, "-56.263,16.136,-22.856", 1],
    [4301, "Tokyo", "Tokyo", BESSEL, "-146.414,507.337,680.507", 9],
    [4322, "WGS 72", "World_Geodetic_System_1972 WGS_1972", ["WGS 72", 6378135, 298.26], "0,0,4.5,0,0,0.554,0.219", 2],
  ];

export const DATUMS: Datum[] = TABLE.map(([code, name, aliases, ellipsoid, shift, accuracy]) => ({
  code,
  name,
  aliases: aliases.split(" "),
  ellipsoid,
  shift: shift?.split(",").map(Number),
  accuracy,
}));

export function datumNamed(name: string): Datum | undefined {
  const key = (text: string): string => text.toLowerCase().replace(/^d_|[^a-z\d]/g, "");
  return DATUMS.find((datum) => [datum.name, ...datum.aliases].some((alias) => key(alias) === key(name)));
}
