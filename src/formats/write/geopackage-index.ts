import type { Database } from "node-sqlite3-wasm";
import type { Bounds } from "../../geo/grid.js";
import { extent } from "../../numerics/statistics.js";

// This build of SQLite has no R*Tree module, so the module's own tables are written directly. A node is its depth (in
// the root only), its count of cells, and for each cell a 64-bit id and minx, maxx, miny, maxy as Float32, big-endian.
const CELLS_PER_NODE = 51;
const CELL_BYTES = 24;
const NODE_HEADER_BYTES = 4;
const ROOT_NODE = 1;
const WEST = 0;
const SOUTH = 2;
/** More than the rounding of a Float32, so that a stored box always holds its feature. */
const OUTWARD = 2 ** -22;

/** One level of the tree: the ids of features or of nodes, and their boxes as minx, maxx, miny, maxy. */
interface Level {
  ids: Uint32Array;
  boxes: Float32Array;
}

/** A layer's spatial index (OGC 12-128r18, annex F.3), packed by Leutenegger and others' sort-tile-recursive method. */
export class SpatialIndex {
  private readonly features: Level;
  private count = 0;

  constructor(private readonly rowCount: number) {
    this.features = emptyLevel(rowCount);
  }

  add(fid: number, [west, south, east, north]: Bounds): void {
    const { ids, boxes } = this.features;
    const at = 4 * this.count;
    boxes[at] = west - Math.abs(west) * OUTWARD;
    boxes[at + 1] = east + Math.abs(east) * OUTWARD;
    boxes[at + 2] = south - Math.abs(south) * OUTWARD;
    boxes[at + 3] = north + Math.abs(north) * OUTWARD;
    ids[this.count++] = fid;
  }

  /** After this, only a program with the R*Tree module can change the layer's rows. */
  write(database: Database, table: string): void {
    const index = `rtree_${table}_geom`;
    const [nodes, parents, leaves] = ["node", "parent", "rowid"].map((part) => quoted(`${index}_${part}`));
    database.exec(`CREATE TABLE ${nodes} (nodeno INTEGER PRIMARY KEY, data);
      CREATE TABLE ${parents} (nodeno INTEGER PRIMARY KEY, parentnode);
      CREATE TABLE ${leaves} (rowid INTEGER PRIMARY KEY, nodeno)`);
    const insertNode = database.prepare(`INSERT INTO ${nodes} VALUES (?, ?)`);
    try {
      let level: Level = { ids: this.features.ids.subarray(0, this.count), boxes: this.features.boxes };
      for (let depth = 0, nextNode = ROOT_NODE + 1, isRoot = false; !isRoot; depth++) {
        const order = tileOrder(level);
        const above = emptyLevel(Math.max(1, Math.ceil(order.length / CELLS_PER_NODE)));
        const holders = new Uint32Array(1 + (depth === 0 ? this.rowCount : nextNode));
        isRoot = above.ids.length === 1;
        for (let node = 0; node < above.ids.length; node++) {
          const cells = order.subarray(node * CELLS_PER_NODE, (node + 1) * CELLS_PER_NODE);
          above.ids[node] = isRoot ? ROOT_NODE : nextNode++;
          above.boxes.set(boxOf(level, cells), 4 * node);
          insertNode.run([above.ids[node], nodeBytes(level, cells, isRoot ? depth : 0)]);
          for (const cell of cells) holders[level.ids[cell]] = above.ids[node];
        }
        // One statement for a whole level is several times as fast as one for each row.
        database.run(
          `INSERT INTO ${depth === 0 ? leaves : parents} SELECT key, value FROM json_each(?) WHERE value > 0`,
          `[${holders.join()}]`,
        );
        level = above;
      }
    } finally {
      insertNode.finalize();
    }
    declare(database, table, index);
  }
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function emptyLevel(count: number): Level {
  return { ids: new Uint32Array(count), boxes: new Float32Array(4 * count) };
}

/** The cells in upright slices, each sorted from south to north, so that those of one node lie together. */
function tileOrder({ ids, boxes }: Level): Uint32Array {
  const order = ids.map((_, cell) => cell);
  sortBySide(order, boxes, WEST);
  const slice = CELLS_PER_NODE * Math.ceil(Math.sqrt(ids.length / CELLS_PER_NODE));
  for (let first = 0; first < order.length; first += slice)
    sortBySide(order.subarray(first, first + slice), boxes, SOUTH);
  return order;
}

/** Each cell's number rides in the low bits of its key, since a sort with no comparing function is far faster. */
function sortBySide(cells: Uint32Array, boxes: Float32Array, side: number): void {
  const keys = new Float64Array(cells.length);
  for (let i = 0; i < keys.length; i++) keys[i] = boxes[4 * cells[i] + side];
  const [least, greatest] = extent(keys);
  const step = (greatest - least) / 2 ** 20 || 1;
  for (let i = 0; i < keys.length; i++) keys[i] = Math.floor((keys[i] - least) / step) * 2 ** 32 + cells[i];
  keys.sort();
  for (let i = 0; i < keys.length; i++) cells[i] = keys[i] >>> 0;
}

function boxOf({ boxes }: Level, cells: Uint32Array): number[] {
  const box = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < cells.length; i++) {
    for (let low = 0, at = 4 * cells[i]; low < 4; low += 2) {
      box[low] = Math.min(box[low], boxes[at + low]);
      box[low + 1] = Math.max(box[low + 1], boxes[at + low + 1]);
    }
  }
  return box;
}

function nodeBytes({ ids, boxes }: Level, cells: Uint32Array, depth: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(NODE_HEADER_BYTES + CELLS_PER_NODE * CELL_BYTES));
  view.setUint16(0, depth);
  view.setUint16(2, cells.length);
  for (let i = 0, at = NODE_HEADER_BYTES; i < cells.length; i++, at += CELL_BYTES) {
    view.setUint32(at + 4, ids[cells[i]]);
    for (let side = 0; side < 4; side++) view.setFloat32(at + 8 + 4 * side, boxes[4 * cells[i] + side]);
  }
  return new Uint8Array(view.buffer);
}

/** The virtual table, and the standard's triggers, which keep it true when the layer is edited in a GIS. */
function declare(database: Database, table: string, index: string): void {
  const isDrawn = "(NEW.geom NOT NULL AND NOT ST_IsEmpty(NEW.geom))";
  const put = `INSERT OR REPLACE INTO ${quoted(index)} VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));`;
  const remove = (fids: string): string => `DELETE FROM ${quoted(index)} WHERE id IN (${fids});`;
  const triggers = [
    ["insert", "INSERT", isDrawn, put],
    ["update1", "UPDATE OF geom", `OLD.fid = NEW.fid AND ${isDrawn}`, put],
    ["update2", "UPDATE OF geom", `OLD.fid = NEW.fid AND NOT ${isDrawn}`, remove("OLD.fid")],
    ["update3", "UPDATE", `OLD.fid != NEW.fid AND ${isDrawn}`, remove("OLD.fid") + put],
    ["update4", "UPDATE", `OLD.fid != NEW.fid AND NOT ${isDrawn}`, remove("OLD.fid, NEW.fid")],
    ["delete", "DELETE", "OLD.geom NOT NULL", remove("OLD.fid")],
  ];
  for (const [name, event, condition, action] of triggers) {
    database.exec(
      `CREATE TRIGGER ${quoted(`${index}_${name}`)} AFTER ${event} ON ${quoted(table)} WHEN ${condition} BEGIN ${action} END`,
    );
  }
  database.run(
    "INSERT INTO gpkg_extensions VALUES (?, 'geom', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
    table,
  );
  database.exec("PRAGMA writable_schema = ON");
  database.run("INSERT INTO sqlite_master VALUES ('table', ?1, ?1, 0, ?2)", [
    index,
    `CREATE VIRTUAL TABLE ${quoted(index)} USING rtree(id, minx, maxx, miny, maxy)`,
  ]);
  database.exec("PRAGMA writable_schema = OFF");
}
