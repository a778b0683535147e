import { InputError } from "../base/errors.js";
import type { Crs } from "../geo/crs.js";
import { intersectPolygons } from "../geo/overlay.js";
import { containsTest, type Polygons, polygonsArea, polygonsBounds } from "../geo/polygons.js";
import { projector } from "../geo/projection.js";
import { truePolygonsArea } from "../geo/true-area.js";
import { validPolygons } from "../geo/valid-polygons.js";
import { sum } from "../numerics/statistics.js";
import type { DesignDoubt } from "./doubts.js";
import { groupBy, idKey, type LoggedHaul, type Position } from "./hauls.js";

/** The low limit belongs to the stratum and the high one does not. Either may be infinite. */
export type Limits = readonly [low: number, high: number];

/** A stratum that a table gives. It may be bounded by depth and latitude. */
export interface TabledStratum {
  name: string;
  /** In m². */
  area: number;
  depth?: Limits;
  lat?: Limits;
}

export interface DrawnStratum {
  name: string;
  /** Valid polygons in the working CRS. */
  polygons: Polygons;
}

export type Stratum = TabledStratum & Partial<DrawnStratum>;

/** The ground that a survey stands for. */
export interface Design {
  strata: Stratum[];
  /** All the ground to krige. Without it there is no kriged total. */
  outline?: Polygons;
  /** The area is the one stratum, so that no haul's own stratum can name it. */
  isUnstratified: boolean;
  doubts: DesignDoubt[];
}

export interface Regions {
  drawn?: DrawnStratum[];
  tabled?: TabledStratum[];
  area?: Polygons;
}

/** Shared edges that were digitised apart overlap by less than this share. */
const SLIVERS = 0.002;
/** A haul may be this far outside the box around the stratum that it names. */
const FAR_METRES = 50_000;

/** Clips drawn strata to the area, and measures them on the ellipsoid. An area alone is one stratum. */
export function settleDesign({ drawn, tabled, area }: Regions, crs: Crs | undefined): Design {
  if (tabled) requireDistinct(tabled);
  if (tabled || !crs || !(drawn ?? area))
    return { strata: tabled ?? [], outline: area, isUnstratified: false, doubts: [] };
  const measured = ({ name, polygons }: DrawnStratum): Stratum & DrawnStratum => ({
    name,
    polygons,
    area: truePolygonsArea(polygons, crs),
  });
  if (!drawn) {
    return {
      strata: [measured({ name: "area", polygons: area ?? [] })],
      outline: area,
      isUnstratified: true,
      doubts: [],
    };
  }
  const strata = drawn
    .map(({ name, polygons }) => measured({ name, polygons: area ? intersectPolygons(polygons, area) : polygons }))
    .filter((stratum) => stratum.area > 1)
    .sort((a, b) => Number(a.name) - Number(b.name) || 0);
  if (strata.length === 0) throw new InputError("No stratum lies within the area.", "Check `strata` and `area`.");
  const outline = validPolygons(strata.flatMap(({ polygons }) => polygons));
  const overlap = sum(strata.map(({ polygons }) => polygonsArea(polygons))) / polygonsArea(outline) - 1;
  const covered = area ? polygonsArea(outline) / polygonsArea(area) : 1;
  const doubts: DesignDoubt[] = [];
  if (overlap > SLIVERS) doubts.push({ code: "strata-overlap", share: overlap });
  if (covered < 0.99) doubts.push({ code: "strata-cover-part", share: covered });
  return { strata, outline, isUnstratified: false, doubts };
}

function requireDistinct(strata: TabledStratum[]): void {
  const [twice] = [...groupBy(strata, ({ name }) => idKey(name)).values()].find(({ length }) => length > 1) ?? [];
  if (!twice) return;
  throw new InputError(
    `The stratum "${twice.name}" is listed more than once.`,
    "Keep one row for each stratum, of one survey and one design year.",
  );
}

export interface Assignment {
  stratum?: Stratum;
  /** The haul names this stratum, but lies far from it. */
  isFar?: boolean;
}

/** A haul's own stratum wins if it names one of the design. Otherwise its place decides. */
export function stratumFinder(
  { strata, isUnstratified }: Design,
  crs: Crs | undefined,
): (haul: LoggedHaul, position: Position | undefined) => Assignment {
  const byName = new Map(isUnstratified ? [] : strata.map((stratum) => [idKey(stratum.name), stratum]));
  const shapes = strata.map(
    ({ polygons }) => polygons && { has: containsTest(polygons), box: polygonsBounds(polygons) },
  );
  const within = (value: number | undefined, limits: Limits | undefined): boolean =>
    !limits || (value !== undefined && value >= limits[0] && value < limits[1]);
  return (haul, position) => {
    const [x, y] = position && crs ? projector(crs).forward(position.lon, position.lat) : [Number.NaN, Number.NaN];
    const named = byName.get(idKey(haul.stratum));
    if (named) {
      const box = shapes[strata.indexOf(named)]?.box;
      return { stratum: named, isFar: box && Math.max(box[0] - x, x - box[2], box[1] - y, y - box[3]) > FAR_METRES };
    }
    const stratum = strata.find(({ depth, lat }, i) =>
      depth || lat ? within(Math.abs(haul.depth), depth) && within(position?.lat, lat) : shapes[i]?.has(x, y),
    );
    return { stratum };
  };
}
