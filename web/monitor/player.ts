import { byId, onClick, setText } from '../dom.js';

const playhead = byId<HTMLInputElement>('playhead');

/** Steps through an animation's frames at their own times. */
export class Player {
  frame = 0;
  #delaysMs?: readonly number[];
  #isPlaying = !matchMedia('(prefers-reduced-motion: reduce)').matches;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly draw: () => Promise<void>) {
    onClick('play', () => this.#setPlaying(!this.#isPlaying));
    playhead.addEventListener('input', () => {
      this.frame = playhead.valueAsNumber - 1;
      this.#setPlaying(false);
      void draw();
    });
  }

  load(delaysMs: readonly number[] | undefined): void {
    if (delaysMs === this.#delaysMs) return;
    this.#delaysMs = delaysMs;
    this.frame = 0;
    byId('player').hidden = (delaysMs?.length ?? 1) === 1;
    playhead.max = String(delaysMs?.length ?? 1);
    this.#setPlaying(this.#isPlaying);
  }

  #setPlaying(isPlaying: boolean): void {
    this.#isPlaying = isPlaying;
    setText(byId('play'), isPlaying ? 'Pause' : 'Play');
    this.#wait(performance.now());
  }

  /** Times are counted from when each frame was due, so that drawing does not slow the animation down. */
  #wait(shownAt: number): void {
    clearTimeout(this.#timer);
    const delaysMs = this.#delaysMs ?? [];
    playhead.value = String(this.frame + 1);
    playhead.ariaValueText = `${this.frame + 1} of ${delaysMs.length}`;
    if (!this.#isPlaying || delaysMs.length < 2) return;
    const due = Math.max(shownAt + delaysMs[this.frame], performance.now());
    const timer = setTimeout(async () => {
      this.frame = (this.frame + 1) % delaysMs.length;
      await this.draw();
      if (timer === this.#timer) this.#wait(due);
    }, due - performance.now());
    this.#timer = timer;
  }
}
