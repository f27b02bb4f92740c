/** A 32-bit integer in WebAssembly. A sum that may overflow needs `| 0` to be one in JavaScript too. */
export type i32 = number;
