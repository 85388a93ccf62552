import type { Artwork } from '../../src/pipeline/index.js';
import { frameAt, momentsOf } from './times.js';

/** Steps through an animation's frames at their own times. */
class Player {
  frame = 0;
  isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  /** Where the playhead was last put, in seconds of the original. Edits are shown on the frame that lies there. */
  mark?: number;
  delaysMs?: readonly number[];
  #moments: readonly number[] = [];
  #timer?: ReturnType<typeof setTimeout>;
  readonly #listeners: (() => unknown)[] = [];

  /** Where the picture on show lies in the original. */
  get moment(): number {
    return (this.isPlaying ? this.#moments[this.frame] : undefined) ?? this.mark ?? 0;
  }

  /** The next frame waits for whatever promise a listener returns. */
  onMove(listener: () => unknown): void {
    this.#listeners.push(listener);
  }

  load(artwork: Artwork | undefined): void {
    if (artwork?.delaysMs === this.delaysMs) return;
    this.delaysMs = artwork?.delaysMs;
    this.#moments = artwork ? momentsOf(artwork) : [];
    this.frame = frameAt(this.#moments, this.mark ?? 0);
    this.#wait(performance.now());
  }

  play(): void {
    this.isPlaying = true;
    this.#wait(performance.now());
    void this.#announce();
  }

  pause(at?: number): void {
    this.mark = at ?? this.moment;
    if (at !== undefined) this.frame = frameAt(this.#moments, at);
    this.isPlaying = false;
    this.#wait(performance.now());
    void this.#announce();
  }

  #announce(): Promise<unknown> {
    return Promise.all(this.#listeners.map((listener) => listener()));
  }

  /** Times are counted from when each frame was due, so that drawing does not slow the animation down. */
  #wait(shownAt: number): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { delaysMs = [] } = this;
    if (!this.isPlaying || delaysMs.length < 2) return;
    const due = Math.max(shownAt + delaysMs[this.frame], performance.now());
    const timer = setTimeout(async () => {
      this.frame = (this.frame + 1) % delaysMs.length;
      await this.#announce();
      if (timer === this.#timer) this.#wait(due);
    }, due - performance.now());
    this.#timer = timer;
  }
}

export const player = new Player();
