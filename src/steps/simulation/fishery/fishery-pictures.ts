import { DAY, NAUTICAL_MILE } from "../../../numerics/units.js";
import type { Product } from "../../../products/product.js";
import type { FisheryDesign } from "../../../simulation/fishery/design.js";
import type { SimulatedFishery } from "../../../simulation/fishery/season.js";
import { cornerOf, FISHERY_CRS } from "./fishery-files.js";

/** The square's edges are straight in metres, so they need vertices to stay so in degrees. */
const VERTICES_PER_EDGE = 20;

/** The area, the true maps, and the fall of the catch rates. */
export function fisheryPictures({ stock, initialDensity, tows }: SimulatedFishery, design: FisheryDesign): Product[] {
  const [{ side }, [west, south], size] = [design, cornerOf(design), stock.cellsPerSide];
  const along = Array.from({ length: VERTICES_PER_EDGE }, (_, k) => (side * k) / VERTICES_PER_EDGE);
  const ring = [
    ...along.map((distance) => [distance, 0]),
    ...along.map((distance) => [side, distance]),
    ...along.map((distance) => [side - distance, side]),
    ...along.map((distance) => [0, side - distance]),
    [0, 0],
  ].map(([x, y]) => [west + x, south + y]);
  const northUp = (values: Float64Array): Float64Array =>
    values.map((_, cell) => values[(size - 1 - Math.floor(cell / size)) * size + (cell % size)]);
  return [
    {
      kind: "vector",
      name: "area",
      title: "Synthetic fishing area",
      group: "Data",
      crs: FISHERY_CRS,
      geometryType: "polygon",
      geometry: () => ({ type: "Polygon", coordinates: [ring] }),
      style: { type: "plain", colour: "#333333" },
      rowCount: 1,
      columns: [{ name: "name", type: "text", values: ["Synthetic fishery"] }],
    },
    {
      kind: "raster",
      name: "truth-density",
      title: "True density at the opening",
      group: "Truth",
      crs: FISHERY_CRS,
      grid: { west, north: south + side, cellSize: stock.cellSize, columns: size, rows: size },
      bands: [
        { name: "True density at the opening", unit: "bushels/nmi", values: northUp(initialDensity) },
        {
          name: "True density at the close",
          title: "True density at the close",
          scale: { ramp: "viridis", breaks: "skewed" },
          unit: "bushels/nmi",
          values: northUp(stock.density),
        },
      ],
      scale: { ramp: "viridis", breaks: "skewed" },
    },
    {
      kind: "figure",
      title: "Catch rates through the synthetic season",
      caption: "Each point is a logged tow. The further they fall, the better a depletion method can do.",
      chart: () => ({
        x: { label: "Days from the opening" },
        y: { label: "Catch rate (bushels/nmi)", scale: "log" },
        marks: [
          {
            type: "points",
            x: tows.map(({ start }) => start.time / DAY),
            y: tows.map((tow) => (tow.catch * NAUTICAL_MILE) / (design.towSpeed * (tow.end.time - tow.start.time))),
          },
        ],
      }),
    },
  ];
}
