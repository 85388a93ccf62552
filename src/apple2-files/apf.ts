// Apple Preferred Format: blocks, each a length that counts itself, a counted name and data.
import type { ProdosType } from '../apple2/modes/mode.js';
import { modeOf } from '../apple2/modes/modes.js';
import {
  CONTROL,
  CONTROLS_AT,
  PALETTE_BYTES,
  PALETTES_AT,
  paletteAt,
  paletteBytes,
  SHR_HEIGHT,
  SHR_ROW_BYTES,
  SHR_WIDTH,
  shr,
  shr3200,
} from '../apple2/modes/shr.js';
import { HgrdError } from '../contract/problems.js';
import type { Artwork } from './artwork.js';
import { dataViewOf, joinBytes, lowFirst, piecesOf, textBytes } from './bytes.js';
import { packBytes, unpackBytes } from './pack-bytes.js';

export const APF_TYPE: ProdosType = [0xc0, 2];

const LENGTH_BYTES = 4;
/** Some programs pack a few bytes past the end of each row. */
const MAX_ROW_BYTES = 2 * SHR_ROW_BYTES;

function block(name: string, parts: readonly ArrayLike<number>[]): Uint8Array {
  const content = joinBytes([[name.length], textBytes(name), ...parts]);
  return joinBytes([lowFirst(LENGTH_BYTES + content.length, LENGTH_BYTES), content]);
}

function mainBlock(memory: Uint8Array, controls: Uint8Array, palettes: ArrayLike<number>): Uint8Array {
  const rows = piecesOf(memory.subarray(0, CONTROLS_AT), SHR_ROW_BYTES).map(packBytes);
  return block('MAIN', [
    [0, SHR_WIDTH, palettes.length / PALETTE_BYTES].flatMap((word) => lowFirst(word)),
    palettes,
    lowFirst(SHR_HEIGHT),
    ...rows.map((row, y) => [...lowFirst(row.length), ...lowFirst(controls[y])]),
    ...rows,
  ]);
}

export function apfFile({ bytes, options }: Artwork): Uint8Array {
  const mode = modeOf('palettes', options.mode);
  if (mode.palettes < SHR_HEIGHT) return mainBlock(bytes, bytes.subarray(CONTROLS_AT), bytes.subarray(PALETTES_AT));
  // A program that does not know MULTIPAL shows every row in the middle one's colours.
  const palettes = mode.decode(bytes).map(({ palette }) => paletteBytes(palette));
  const main = mainBlock(bytes, new Uint8Array(SHR_HEIGHT), palettes[SHR_HEIGHT / 2]);
  return joinBytes([main, block('MULTIPAL', [lowFirst(SHR_HEIGHT), ...palettes])]);
}

/** A block's data, which is short if the file was cut off. */
function findBlock(file: Uint8Array, name: string): Uint8Array | undefined {
  const label = [name.length, ...textBytes(name)];
  for (let at = 0; at + LENGTH_BYTES < file.length; ) {
    const length = dataViewOf(file).getUint32(at, true);
    if (length <= LENGTH_BYTES) return undefined;
    const content = file.subarray(at + LENGTH_BYTES, at + length);
    if (label.every((byte, index) => content[index] === byte)) return content.subarray(label.length);
    at += length;
  }
  return undefined;
}

export function isApf(file: Uint8Array): boolean {
  return findBlock(file, 'MAIN') !== undefined;
}

function damaged(): HgrdError {
  return new HgrdError('not-a-screen', 'The file is an APF picture that is damaged or cut short. Copy it again.');
}

function wordAt(bytes: Uint8Array, at: number): number {
  if (at + 2 > bytes.length) throw damaged();
  return bytes[at] | (bytes[at + 1] << 8);
}

function screenOfMain(main: Uint8Array): { memory: Uint8Array; height: number } {
  const [master, width, paletteCount] = [0, 2, 4].map((at) => wordAt(main, at));
  const palettesEnd = 6 + paletteCount * PALETTE_BYTES;
  const height = wordAt(main, palettesEnd);
  const screenWidth = master & CONTROL.mode640 ? 2 * SHR_WIDTH : SHR_WIDTH;
  if (width > screenWidth || height > SHR_HEIGHT) {
    const problem = `The file is an APF picture of ${width}×${height}, and a screen is only ${screenWidth}×${SHR_HEIGHT}.`;
    throw new HgrdError('not-a-screen', `${problem} Crop it, or save it as a PNG with CiderPress.`);
  }
  const rowBytes = Math.ceil((width * SHR_ROW_BYTES) / screenWidth);
  const memory = new Uint8Array(shr.framebuffer.bankBytes);
  memory.set(main.subarray(6, palettesEnd).subarray(0, shr.palettes * PALETTE_BYTES), PALETTES_AT);
  const directory = palettesEnd + 2;
  for (let y = 0, at = directory + 4 * height; y < height; y++) {
    const length = wordAt(main, directory + 4 * y);
    const row = unpackBytes(main.subarray(at, at + length), MAX_ROW_BYTES);
    if (!row || row.length < rowBytes) throw damaged();
    memory.set(row.subarray(0, rowBytes), y * SHR_ROW_BYTES);
    memory[CONTROLS_AT + y] = wordAt(main, directory + 4 * y + 2);
    at += length;
  }
  return { memory, height };
}

/** The screen, or the Brooks file, that an APF file holds. A smaller picture lies at its top left. */
export function readApf(file: Uint8Array): Uint8Array | undefined {
  const main = findBlock(file, 'MAIN');
  if (!main) return undefined;
  const { memory, height } = screenOfMain(main);
  const palettes = findBlock(file, 'MULTIPAL');
  if (!palettes) return memory;
  if (palettes.length < 2 + height * PALETTE_BYTES) throw damaged();
  return shr3200.encode(
    shr.decode(memory).map(({ pixels }, y) => ({ pixels, palette: paletteAt(palettes, 2 + y * PALETTE_BYTES) })),
  );
}
