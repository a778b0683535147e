import type { FigureProduct } from "./chart.js";
import type { RasterProduct, VectorProduct } from "./layer.js";
import type { Rows, TableProduct } from "./table.js";

/** Any other file of a run, such as a simulation's truth. */
export interface FileProduct {
  kind: "file";
  /** With its ending. */
  name: string;
  title: string;
  content: () => string | Uint8Array;
  /** The table that it holds, if it is one, for a program that wants no files. */
  rows?: Rows;
}

/** Something that a step hands over to be written. Steps write no files themselves. */
export type Product = TableProduct | VectorProduct | RasterProduct | FigureProduct | FileProduct;
