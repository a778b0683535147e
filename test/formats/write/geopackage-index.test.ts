import { join } from "node:path";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { writeGeoPackage } from "../../../src/formats/write/geopackage.js";
import { cells } from "../../report/examples.js";
import { scratch } from "../../support/command.js";

const placeOf = (row: number) => [
  -500_000.123 + ((row * 7919) % 1009) * 97.3,
  4_500_000.77 + ((row * 31) % 997) * 13.1,
];

// SQLite's own check of the same tables, rtreecheck, is in the tests that run QGIS.
test.each([0, 1, 57, 3000])("the index of %i points leads to each of them through boxes that hold it", (rowCount) => {
  const isDrawn = (row: number) => row % 10 !== 9;
  const geometry = (row: number) => (isDrawn(row) ? { type: "Point" as const, coordinates: placeOf(row) } : null);
  const layer = cells({ rowCount, geometry, columns: [] });
  const path = join(scratch(), "a.gpkg");
  writeGeoPackage(path, [layer], new Map([[layer, { qml: "<qgis/>" }]]));
  const database = new sqlite.Database(path);
  const table = (name: string) => new Map(database.all(`SELECT * FROM rtree_cells_geom_${name}`).map(Object.values));
  const [nodes, parents, leaves] = ["node", "parent", "rowid"].map(table);
  expect(database.all("SELECT f_table_name, styleQML, useAsDefault FROM layer_styles").map(Object.values)).toEqual([
    ["cells", "<qgis/>", 1],
  ]);
  database.close();

  const found: number[] = [];
  const walk = (node: number, depth: number, around: number[][]) => {
    const bytes = Buffer.from(nodes.get(node));
    for (let cell = 0; cell < bytes.readUInt16BE(2); cell++) {
      const id = Number(bytes.readBigInt64BE(4 + 24 * cell));
      const boxes = [...around, [0, 1, 2, 3].map((side) => bytes.readFloatBE(12 + 24 * cell + 4 * side))];
      const [x, y] = placeOf(id - 1);
      if ((depth > 0 ? parents : leaves).get(id) !== node) continue;
      if (depth > 0) walk(id, depth - 1, boxes);
      else if (boxes.every(([west, east, south, north]) => west <= x && x <= east && south <= y && y <= north))
        found.push(id - 1);
    }
  };
  walk(1, Buffer.from(nodes.get(1)).readUInt16BE(0), []);
  expect(found.sort((a, b) => a - b)).toEqual([...Array(rowCount).keys()].filter(isDrawn));
});
