// GIF's form of LZW, for pixels of eight bits.

const PIXEL_BITS = 8;
const CLEAR = 1 << PIXEL_BITS;
const END = CLEAR + 1;
const CODE_BITS = 12;
const MAX_CODES = 1 << CODE_BITS;
const BLOCK_BYTES = 255;

/**
 * A hash table of a pixel, the code that it follows and the code for the two together. A collision forgets the older
 * entry, which makes a file 2% larger, but the table fits the processor's cache and so is twice as quick as a full one.
 */
const known = new Int32Array(MAX_CODES << 3);

/** Gives how many codes it wrote. */
function findCodes(pixels: Uint8Array, codes: Uint16Array): number {
  let count = 0;
  let unused = END + 1;
  let run = pixels[0];
  known.fill(0);
  codes[count++] = CLEAR;
  for (let at = 1; at < pixels.length; at++) {
    const pixel = pixels[at];
    const key = (pixel << CODE_BITS) | run;
    const slot = (run << 3) ^ (pixel * 127);
    const entry = known[slot];
    if (entry >>> CODE_BITS === key && entry !== 0) {
      run = entry & (MAX_CODES - 1);
      continue;
    }
    codes[count++] = run;
    run = pixel;
    if (unused < MAX_CODES) {
      known[slot] = (key << CODE_BITS) | unused++;
    } else {
      codes[count++] = CLEAR;
      known.fill(0);
      unused = END + 1;
    }
  }
  codes[count++] = run;
  codes[count++] = END;
  return count;
}

/** Each code takes as many bits as the highest that a reader could meet there. */
function packCodes(codes: Uint16Array): Uint8Array {
  const bytes = new Uint8Array(2 * codes.length + 1);
  let length = 0;
  let held = 0;
  let heldBits = 0;
  let highest = END;
  for (let at = 0; at < codes.length; at++) {
    held |= codes[at] << heldBits;
    heldBits += 32 - Math.clz32(highest);
    bytes[length] = held;
    bytes[length + 1] = held >> 8;
    length += heldBits >> 3;
    held >>= heldBits & ~7;
    heldBits &= 7;
    highest = codes[at] === CLEAR ? END : Math.min(highest + 1, MAX_CODES - 1);
  }
  bytes[length] = held;
  return bytes.subarray(0, length + Math.sign(heldBits));
}

/** An image's data: the size of its pixels, then their codes in blocks, then an empty block. */
export function compressPixels(pixels: Uint8Array): Uint8Array {
  const codes = new Uint16Array(pixels.length + (pixels.length >> 11) + 3);
  const packed = packCodes(codes.subarray(0, findCodes(pixels, codes)));
  const data = new Uint8Array(packed.length + Math.ceil(packed.length / BLOCK_BYTES) + 2);
  data[0] = PIXEL_BITS;
  for (let from = 0, to = 1; from < packed.length; from += BLOCK_BYTES, to += BLOCK_BYTES + 1) {
    const block = packed.subarray(from, from + BLOCK_BYTES);
    data[to] = block.length;
    data.set(block, to + 1);
  }
  return data;
}
