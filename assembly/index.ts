// The inner loops, in AssemblyScript for WebAssembly SIMD. src/numerics/kernels.ts loads them and owns their memory.

export { correlate, setModel } from "./correlation";
export { krigeByInverse, setBuffers, worstPivot } from "./kriging";
export { krigeLocally, setSearch } from "./neighbours";
export { factorDiagonal, multiplyPanels, solveBlock } from "./panels";
export { addPairs, setPairs } from "./variogram";
