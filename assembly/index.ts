// The inner loops, in AssemblyScript for WebAssembly SIMD. src/numerics/kernels.ts loads them and owns their memory.

export { correlate, setModel } from "./correlation";
export { factorFrom, krigeByFactor, krigeByInverse, setBuffers } from "./kriging";
export { factorDiagonal, multiplyPanels, solveBlock } from "./panels";
export { addPairs, setPairs } from "./variogram";
