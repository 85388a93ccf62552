export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function joinBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function textBytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A number as the 6502 keeps it: the lowest byte first. */
export function lowFirst(value: number, length = 2): number[] {
  return Array.from({ length }, (_, index) => (value >>> (8 * index)) & 0xff);
}

export function highFirst(value: number, length: number): number[] {
  return lowFirst(value, length).reverse();
}

/** Views of `length` bytes each. The last may be shorter. */
export function piecesOf(bytes: Uint8Array, length: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, index) =>
    bytes.subarray(index * length, (index + 1) * length),
  );
}
