import { dotModesWhere, MODES, type ModeName, PALETTE_MODES } from '../apple2/modes/modes.js';
import { PAGE_BYTES } from '../apple2/screen/memory.js';
import { HgrdError } from '../contract/problems.js';
import { isApf, readApf } from './apf.js';
import { appleSingleType, unwrapAppleSingle } from './apple-single.js';
import { PRODOS_GRAPHICS } from './artwork.js';
import { type BareScreen, bareScreen, hasEmptyHoles } from './bare-screen.js';
import { unwrapDosBinary } from './dos-binary.js';
import { isMarkedMonochrome } from './fot.js';
import { unpackLz4fh } from './lz4fh.js';
import { unpackBytes } from './pack-bytes.js';

const PICTURE_SIGNATURE = /^(\x89PNG\r\n|\xff\xd8\xff[\xdb\xe0-\xef]|GIF8[79]a|RIFF....WEBP|....ftyp)/s;
/** By its extension, or by the ProDOS type that CiderPress and Cadius put in a name. */
const FOT_NAME = /\.fot$|#08[0-9a-f]{4}(\.\w+)?$/i;
/** The longest screen that PackBytes files hold. */
const MAX_UNPACKED_BYTES = MODES.shr.framebuffer.bankBytes;

export interface ScreenFile {
  readonly mode: ModeName;
  /** As a conversion to that mode would give it. */
  readonly memory: Uint8Array;
  /** Whether the file asks for a monochrome display. */
  readonly monochrome: boolean;
}

function withMode({ video, memory }: BareScreen, monochrome: boolean): ScreenFile {
  const [mode] = dotModesWhere((candidate) => candidate.video === video);
  return { mode, memory, monochrome };
}

/** A screen with palettes has no holes to leave off, so its length is exact. */
function withPalettes(memory: Uint8Array): ScreenFile | undefined {
  const mode = PALETTE_MODES.find((name) => MODES[name].framebuffer.bankBytes === memory.length);
  return mode && { mode, memory, monochrome: false };
}

function unpackPages(file: Uint8Array): Uint8Array | undefined {
  const pages = unpackBytes(file, MAX_UNPACKED_BYTES);
  // Zeros read as runs of one byte, but no packer makes a file so much longer than what it holds.
  return pages && pages.length % PAGE_BYTES === 0 && file.length < 1.5 * pages.length ? pages : undefined;
}

/** A packed file may by chance be as long as a bare one, so unpacking is tried first. It carries no mode byte. */
function readContent(bytes: Uint8Array, name: string, isKnownFot: boolean): ScreenFile | undefined {
  for (const unpack of hasEmptyHoles(bytes) ? [] : [readApf, unpackLz4fh, unpackPages]) {
    const unpacked = unpack(bytes);
    if (!unpacked) continue;
    const screen = bareScreen(unpacked, name);
    const found = screen && !screen.video.hasBlocks ? withMode(screen, false) : withPalettes(unpacked);
    if (found) return found;
  }
  const screen = bareScreen(bytes, name);
  if (!screen) return withPalettes(bytes);
  return withMode(screen, isMarkedMonochrome(screen.memory, screen.video, isKnownFot));
}

/** Wrappers are tried first: a short screen with a DOS header is as long as a bare one may be. */
function findScreen(file: Uint8Array, name = ''): ScreenFile | undefined {
  const isKnownFot = FOT_NAME.test(name) || appleSingleType(file) === PRODOS_GRAPHICS;
  for (const content of [unwrapAppleSingle(file), unwrapDosBinary(file), file]) {
    const screen = content && readContent(content, name, isKnownFot);
    if (screen) return screen;
  }
  return undefined;
}

/** Reads a screen file, bare, wrapped or packed. Its name, if known, may say what kind it is. */
export function readScreen(file: Uint8Array, { name }: { name?: string } = {}): ScreenFile {
  if (file.length === 0) throw new HgrdError('empty-file', 'The file is empty. Send an Apple II screen file.');
  if (PICTURE_SIGNATURE.test(String.fromCharCode(...file.subarray(0, 12)))) {
    const remedy = 'Convert it with POST /convert or hgrd convert.';
    throw new HgrdError('not-a-screen', `The file is an ordinary picture, not an Apple II screen. ${remedy}`);
  }
  const screen = findScreen(file, name);
  if (screen) return screen;
  const expected =
    'An HGR screen has 8184 to 8192, a DHGR one 16384, lo-res ones 1024 and 2048, and Super Hi-Res ones 32768 and 38400, bare or inside a whole DOS, AppleSingle, LZ4FH, PackBytes or APF file.';
  throw new HgrdError('not-a-screen', `The file has ${file.length} bytes. ${expected}`);
}

/** LZ4FH and APF count whatever they hold, since nothing but an Apple II uses them. */
export function looksLikeScreen(bytes: Uint8Array): boolean {
  const content = unwrapAppleSingle(bytes) ?? bytes;
  return (
    isApf(unwrapDosBinary(content) ?? content) || findScreen(bytes) !== undefined || unpackLz4fh(content) !== undefined
  );
}
