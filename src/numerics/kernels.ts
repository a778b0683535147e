import { readFileSync } from "node:fs";

/** A byte offset into a workspace: the `byteOffset` of one of its arrays. */
type Address = number;

/** The functions of assembly/, where each is described. */
export interface Kernels {
  multiplyPanels(a: Address, b: Address, columns: number, block: Address): void;
  solveBlock(factor: Address, panel: number, sides: Address, first: number): void;
  factorDiagonal(factor: Address, panel: number): number;
  setModel(family: number, linear: number, square: number, share: number, samePlace: number): void;
  correlate(four: Address, others: Address, count: number, panel: Address): number;
  setBuffers(...buffers: Address[]): void;
  setSearch(...buffersThenCount: number[]): void;
  krigeLocally(start: number, end: number, sure: number, open: number): void;
  worstPivot(): number;
  krigeByInverse(start: number, end: number, panels: number, products: Address): void;
  setPairs(x: Address, y: Address, z: Address, sums: Address, lags: number, lagsPerMetre: number): void;
  addPairs(point: number, start: number, end: number, east: number, north: number, leastCosine: number): void;
}

/** Arrays of zeros that the kernels can reach. */
export type Workspace<Name extends string> = { kernels: Kernels } & Record<Name, Float64Array>;

// Node's own type definitions leave WebAssembly out.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

interface Instance {
  kernels: Kernels;
  buffer: ArrayBuffer;
}

const PAGE_BYTES = 65_536;
/** The kernels keep their own variables below this. */
const FIRST_FREE_BYTE = 4096;
const SCRATCH_BYTES = 32 * 2 ** 20;

let compiled: object | undefined;
let scratch: Instance | undefined;
let scratchBytesUsed = 0;

/** Memory that is the caller's to keep. */
export function workspace<Name extends string>(lengths: Record<Name, number>): Workspace<Name> {
  return divide(instantiate(bytesFor(lengths)), lengths);
}

/** Memory that is good only until the next call. It spares small jobs the cost of a new instance. */
export function scratchSpace<Name extends string>(lengths: Record<Name, number>): Workspace<Name> {
  const bytes = bytesFor(lengths);
  if (bytes > SCRATCH_BYTES) return workspace(lengths);
  scratch ??= instantiate(SCRATCH_BYTES);
  new Uint8Array(scratch.buffer).fill(0, FIRST_FREE_BYTE, Math.min(bytes, scratchBytesUsed));
  scratchBytesUsed = Math.max(bytes, scratchBytesUsed);
  return divide(scratch, lengths);
}

/** The same memory as whole numbers, twice as many. */
export function asIntegers({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

const alignedBytes = (length: number): number => 64 * Math.ceil(length / 8);

function bytesFor(lengths: Record<string, number>): number {
  return Object.values(lengths).reduce((bytes, length) => bytes + alignedBytes(length), FIRST_FREE_BYTE);
}

function instantiate(bytes: number): Instance {
  // This path holds from src/ as well as from dist/.
  compiled ??= new WebAssembly.Module(readFileSync(new URL("../../dist/numerics/kernels.wasm", import.meta.url)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
}

function divide<Name extends string>({ kernels, buffer }: Instance, lengths: Record<Name, number>): Workspace<Name> {
  const arrays = {} as Record<Name, Float64Array>;
  let offset = FIRST_FREE_BYTE;
  for (const name in lengths) {
    arrays[name] = new Float64Array(buffer, offset, lengths[name]);
    offset += alignedBytes(lengths[name]);
  }
  return { kernels, ...arrays };
}
