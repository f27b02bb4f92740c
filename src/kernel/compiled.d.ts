/** The loops as a WebAssembly module, in base64. scripts/compile-kernel.js makes it. */
export const compiled: string;
