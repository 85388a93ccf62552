// The commands that boot/movie-player.inc runs, and the cycles that they take there.

import type { Video } from '../../apple2/modes/mode.js';
import { COLUMNS, rowOffset } from '../../apple2/screen/memory.js';
import { lowFirst } from '../bytes.js';

export const STREAM_PAGE_BYTES = 256;
/** Where the floppy's player finds the place of the next page. */
export const LINK_OFFSET = 254;
/** The commands of a page leave room for the one that turns it, which is 0. */
const COMMAND_BYTES = LINK_OFFSET - 1;

const [HOLD, SWITCH, NEAR] = [1, 2, 0x80];
const BYTES = { hold: 5, switch: 2, far: 3, near: 1 };
const CYCLES = { hold: 190, switch: 38, far: 37, near: 38, byte: 18, turn: 90 };
/** What the head of a near run can say. */
const NEAR_LIMITS = { length: 8, leastGap: 2, mostGap: 17 };
const TICK_CYCLES = 128;

/** Soft switches, from $C000. */
const [WRITE_MAIN, WRITE_AUXILIARY, COLUMNS_80, DOUBLE_ON] = [0x04, 0x05, 0x0d, 0x5e];
const [GRAPHICS, FULL_SCREEN, PAGE_1, LO_RES, HI_RES] = [0x50, 0x52, 0x54, 0x56, 0x57];

/** A frame is drawn from the top down, and the two banks take turns in this many bands. */
const BANDS = 24;

/** A place in a stream at which the picture is held. */
export interface Hold {
  readonly page: number;
  readonly offset: number;
}

export class StreamWriter {
  readonly pages: Uint8Array[] = [new Uint8Array(STREAM_PAGE_BYTES)];
  readonly #video: Video;
  #offset = 0;
  #cycles = 0;
  #writeSwitch = WRITE_MAIN;
  /** The address after the last run, while a near one may follow it. */
  #runEnd?: number;

  constructor(video: Video) {
    this.#video = video;
  }

  showGraphics(): void {
    const { banks, hasBlocks } = this.#video;
    const double = banks > 1 ? [COLUMNS_80, DOUBLE_ON] : [];
    for (const name of [...double, PAGE_1, FULL_SCREEN, hasBlocks ? LO_RES : HI_RES, GRAPHICS]) this.#touch(name);
  }

  /** Leaves room for a hold, which `setHold` fills in. */
  hold(): Hold {
    this.#makeRoom(BYTES.hold);
    const place = { page: this.pages.length - 1, offset: this.#offset };
    this.#put([HOLD, 0, 0, 0, 0], CYCLES.hold);
    return place;
  }

  /** Returns the cycles that it really lasts. */
  setHold({ page, offset }: Hold, cycles: number, pagesToNext: number): number {
    const halves = Math.round(cycles / (2 * TICK_CYCLES));
    this.pages[page].set([...lowFirst(halves, 3), pagesToNext], offset + 1);
    return halves * 2 * TICK_CYCLES;
  }

  /** Draws the bytes of `frame` that differ from those `shown`, or with none shown, all of them. */
  draw(frame: Uint8Array, shown?: Uint8Array): void {
    const { rows, banks, pageBytes } = this.#video;
    const bandRows = rows / BANDS;
    for (let top = 0; top < rows; top += bandRows) {
      for (let bank = 0; bank < banks; bank++) {
        const writeSwitch = bank < banks - 1 ? WRITE_AUXILIARY : WRITE_MAIN;
        for (let row = top; row < top + bandRows; row++) {
          const offset = rowOffset(row, this.#video);
          const start = bank * pageBytes + offset;
          forEachRun(frame, shown, start, (from, to) => {
            this.#writeTo(writeSwitch);
            this.#run(pageBytes + offset + from - start, frame.subarray(from, to));
          });
        }
      }
    }
    this.#writeTo(WRITE_MAIN);
  }

  /** The cycles of the commands that were written since this was last asked, but for the time that holds wait. */
  takeCycles(): number {
    const cycles = this.#cycles;
    this.#cycles = 0;
    return cycles;
  }

  #run(address: number, bytes: Uint8Array): void {
    this.#makeRoom(BYTES.far + 1);
    const gap = address - (this.#runEnd ?? Infinity);
    const isNear = bytes.length <= NEAR_LIMITS.length && gap >= NEAR_LIMITS.leastGap && gap <= NEAR_LIMITS.mostGap;
    const length = Math.min(bytes.length, COMMAND_BYTES - this.#offset - (isNear ? BYTES.near : BYTES.far));
    const target = address - this.#offset - BYTES.far;
    if (isNear) this.#put([NEAR | ((length - 1) << 4) | (gap - NEAR_LIMITS.leastGap)], CYCLES.near);
    else this.#put([target >> 8, target & 0xff, length - 1], CYCLES.far);
    this.#put(bytes.subarray(0, length), length * CYCLES.byte);
    this.#runEnd = address + length;
    if (length < bytes.length) this.#run(address + length, bytes.subarray(length));
  }

  #writeTo(writeSwitch: number): void {
    if (writeSwitch !== this.#writeSwitch) this.#touch(writeSwitch);
    this.#writeSwitch = writeSwitch;
  }

  #touch(softSwitch: number): void {
    this.#makeRoom(BYTES.switch);
    this.#put([SWITCH, softSwitch], CYCLES.switch);
  }

  #makeRoom(length: number): void {
    if (this.#offset + length <= COMMAND_BYTES) return;
    this.pages.push(new Uint8Array(STREAM_PAGE_BYTES));
    this.#offset = 0;
    this.#put([], CYCLES.turn);
  }

  #put(bytes: ArrayLike<number>, cycles: number): void {
    this.pages[this.pages.length - 1].set(bytes, this.#offset);
    this.#offset += bytes.length;
    this.#cycles += cycles;
    this.#runEnd = undefined;
  }
}

/** The runs of changed bytes in the row at `start`. One unchanged byte does not end a run, as a new head costs more. */
function forEachRun(
  frame: Uint8Array,
  shown: Uint8Array | undefined,
  start: number,
  visit: (from: number, to: number) => void,
): void {
  const end = start + COLUMNS;
  const differs = (at: number): boolean => at < end && (!shown || frame[at] !== shown[at]);
  for (let at = start; at < end; at++) {
    if (!differs(at)) continue;
    const from = at;
    while (differs(at + 1) || differs(at + 2)) at++;
    visit(from, at + 1);
  }
}

/** The most that a hold and a frame with this many changed bytes can take, wherever those lie. */
export function worstCost(changes: number, { rows, banks }: Video): { pages: number; cycles: number } {
  const lines = rows * banks;
  // A row's first run is far. Another is only if it is long, which repays its head, or after one of two wide gaps.
  const far = Math.min(changes, 3 * lines);
  const switches = Math.min(changes, BANDS) * 2 * (banks - 1);
  const mostRunBytes = lines * (COLUMNS + 4 * BYTES.far);
  const runBytes = Math.min(mostRunBytes, 2 * changes + (BYTES.far - BYTES.near) * far);
  // Turning a page may waste the room of one command, and cost a run another head.
  const pages = (BYTES.hold + switches * BYTES.switch + runBytes) / (COMMAND_BYTES - BYTES.hold - BYTES.far);
  const runCycles = changes * (CYCLES.near + CYCLES.byte);
  return { pages, cycles: CYCLES.hold + switches * CYCLES.switch + runCycles + pages * (CYCLES.turn + CYCLES.far) };
}
