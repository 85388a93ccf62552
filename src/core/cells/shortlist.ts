/** Keeps the cheapest few values offered for a byte, each by its cheapest path. */
export class Shortlist {
  /** Cheapest first. */
  readonly bytes: number[] = [];
  readonly costs = new Float64Array(256).fill(Number.POSITIVE_INFINITY);
  readonly origins = new Uint8Array(256);
  /** Nothing that costs this much can enter. */
  bound = Number.POSITIVE_INFINITY;
  /** The path from which offers now come. */
  origin = 0;
  readonly #size: number;

  constructor(size: number) {
    this.#size = size;
  }

  clear(): void {
    for (const byte of this.bytes) this.costs[byte] = Number.POSITIVE_INFINITY;
    this.bytes.length = 0;
    this.bound = Number.POSITIVE_INFINITY;
  }

  offer(byte: number, cost: number): void {
    const { bytes, costs } = this;
    if (cost >= this.bound || cost >= costs[byte]) return;
    let place = bytes.indexOf(byte);
    if (place < 0) {
      place = Math.min(bytes.length, this.#size - 1);
      if (place < bytes.length) costs[bytes[place]] = Number.POSITIVE_INFINITY;
    }
    for (; place > 0 && costs[bytes[place - 1]] > cost; place--) bytes[place] = bytes[place - 1];
    bytes[place] = byte;
    costs[byte] = cost;
    this.origins[byte] = this.origin;
    if (bytes.length === this.#size) this.bound = costs[bytes[bytes.length - 1]];
  }
}
