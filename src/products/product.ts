import type { FigureProduct } from "./chart.js";
import type { RasterProduct, VectorProduct } from "./layer.js";
import type { TableProduct } from "./table.js";

/** Any other file of a run, such as a simulation's truth. */
export interface FileProduct {
  kind: "file";
  /** With its ending. */
  name: string;
  title: string;
  content: () => string | Uint8Array;
}

/** Something that a step hands over to be written. Steps write no files themselves. */
export type Product = TableProduct | VectorProduct | RasterProduct | FigureProduct | FileProduct;
