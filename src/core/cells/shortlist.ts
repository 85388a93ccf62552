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
  readonly #margin: number;

  /** Offers that cost `margin` more than the cheapest are refused even while there is room. */
  constructor(size: number, margin = Number.POSITIVE_INFINITY) {
    this.#size = size;
    this.#margin = margin;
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
    const last = bytes.length === this.#size ? costs[bytes[bytes.length - 1]] : Number.POSITIVE_INFINITY;
    this.bound = Math.min(last, costs[bytes[0]] + this.#margin);
  }
}
