// Everything that this file reaches is also compiled to WebAssembly, so it keeps to what AssemblyScript and TypeScript
// agree on: functions, `i32`, `boolean`, and the primitives. No division, objects, strings or closures.

export { applyDelta } from './deltas.js';
export { listJoints } from './joints.js';
export { addKeywords, listKeywords } from './keywords.js';
export { narrowBlock } from './narrow.js';
export { clearPassages, gatherParts, listUnseen, seedPassages } from './passages.js';
export { nextEncodedRun, nextRun } from './runs.js';
export { listDigits, textShifts } from './samples.js';
export { keepWithSigns } from './signs.js';
export { addStrongWords } from './telling.js';
export { nextNewEntry } from './trees.js';
export { markWhole, markWindows } from './windows.js';
