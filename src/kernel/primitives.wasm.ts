// The functions of primitives.ts as WebAssembly's own instructions. Only AssemblyScript reads this file.

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function setByte(at: i32, value: i32): void {
  store<u8>(at, value);
}

export function wordAt(at: i32): i32 {
  return load<i32>(at, 0, 1);
}

export function setWord(at: i32, value: i32): void {
  store<i32>(at, value, 0, 1);
}

export function copyBytes(from: i32, to: i32, length: i32): void {
  memory.copy(to, from, length);
}

export function times(a: i32, b: i32): i32 {
  return a * b;
}

export function lowestBit(bits: i32): i32 {
  return ctz(bits);
}

export function highestBit(bits: i32): i32 {
  return 31 - clz(bits);
}

export function bitsWithin(at: i32, low: i32, high: i32): i32 {
  const above = i8x16.sub(v128.load(at, 0, 1), i8x16.splat(low as i8));
  return i8x16.bitmask(i8x16.le_u(above, i8x16.splat((high - low) as i8)));
}

export function bitsOf(at: i32, byte: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at, 0, 1), i8x16.splat(byte as i8)));
}

export function narrow16(from: i32, to: i32): void {
  v128.store(to, i8x16.narrow_i16x8_u(narrowed(v128.load(from)), narrowed(v128.load(from, 16))));
}

function narrowed(units: v128): v128 {
  const low = v128.and(units, i16x8.splat(255));
  return v128.or(low, i16x8.min_u(v128.xor(units, low), i16x8.splat(0x80)));
}
