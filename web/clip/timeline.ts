import { clamp, totalMs } from '../../src/pipeline/index.js';
import { byId, onClick, setText } from '../dom.js';
import { onArrows } from '../gestures.js';
import { optionsOf, takesEveryFrame } from '../options/settings.js';
import { setValues, state } from '../state/state.js';
import { clockOf } from '../words/labels.js';
import { keptSpan } from './in-view.js';
import { player } from './player.js';
import { inTicks, type Span, TICK, valuesOfSpan } from './times.js';

const timeline = byId('timeline');
const [playhead, startHandle, endHandle] = ['playhead', 'trim-start', 'trim-end'].map(byId<HTMLInputElement>);

interface Track {
  readonly length: number;
  readonly frames: number;
  readonly kept?: Span;
  /** Only for a still that is taken from a clip: the moment that it shows. */
  readonly still?: number;
}

function trackOf(): Track | undefined {
  const { present } = state;
  const { seconds: length, frames = 1 } = present.work ?? {};
  const [options, kept, { delaysMs = [] }] = [optionsOf(present), keptSpan(present), player];
  if (length && kept) return { length, frames, kept };
  if (length && !takesEveryFrame(options) && !options.tag) {
    return { length, frames, still: Number(options.start ?? (Number(options.frame ?? 0) * length) / frames) };
  }
  if (delaysMs.length < 2) return undefined;
  return { length: totalMs(delaysMs) / 1000, frames: delaysMs.length };
}

function place(input: HTMLInputElement, seconds: number, length: number): void {
  input.max = String(Math.ceil(inTicks(length / TICK)) * TICK);
  input.value = String(seconds);
  input.ariaValueText = `${inTicks(seconds)} seconds`;
  timeline.style.setProperty(`--${input.id}`, String(seconds / length));
}

export function showTimeline(): void {
  const track = trackOf();
  timeline.hidden = !track;
  if (!track) return;
  const { length, kept, still } = track;
  const { start = 0, end = length } = kept ?? {};
  const moment = still ?? player.moment;
  place(playhead, moment, length);
  place(startHandle, start, length);
  place(endHandle, end, length);
  startHandle.hidden = endHandle.hidden = !kept;
  byId('play').hidden = still !== undefined;
  byId('play').ariaLabel = player.isPlaying ? 'Pause' : 'Play';
  byId('play').classList.toggle('playing', player.isPlaying);
  setText(byId('time'), `${clockOf(moment, 1)} of ${clockOf(length, 1)}`);
  setText(byId('kept'), end - start < length ? `Keeping ${clockOf(start, 1)} to ${clockOf(end, 1)}` : '');
}

type Move = (seconds: number, track: Track, isUnderWay: boolean) => void;

/** An arrow key moves by a frame, or with Shift by a second. */
function follow(input: HTMLInputElement, move: Move): void {
  const report = (isUnderWay: boolean, step = (_: Track): number => 0): boolean => {
    const track = trackOf();
    if (track) move(inTicks(input.valueAsNumber + step(track)), track, isUnderWay);
    return true;
  };
  input.addEventListener('input', () => report(true));
  input.addEventListener('change', () => report(false));
  onArrows(input, (right, down, withShift) =>
    report(false, ({ length, frames }) => (right - down) * (withShift ? 1 : Math.max(TICK, length / frames))),
  );
}

/** `refresh` is called when another frame of the original has come into view. */
export function listenToTimeline(refresh: () => void): void {
  const trim = (span: Span, mark: number, { length }: Track, isUnderWay: boolean): void => {
    player.mark = inTicks(mark);
    setValues(valuesOfSpan(span, length), isUnderWay);
  };
  follow(playhead, (seconds, { length, still }, isUnderWay) => {
    const moment = inTicks(clamp(seconds, 0, length - TICK));
    if (still !== undefined) return setValues({ start: moment, frame: undefined }, isUnderWay);
    player.pause(moment);
    refresh();
  });
  follow(startHandle, (seconds, track, isUnderWay) => {
    const end = track.kept?.end ?? track.length;
    const start = clamp(seconds, 0, end - TICK);
    trim({ start, end }, start, track, isUnderWay);
  });
  follow(endHandle, (seconds, track, isUnderWay) => {
    const start = track.kept?.start ?? 0;
    const end = clamp(seconds, start + TICK, track.length);
    trim({ start, end }, end - TICK, track, isUnderWay);
  });
  onClick('play', () => {
    if (player.isPlaying) player.pause();
    else player.play();
    refresh();
  });
  player.onMove(showTimeline);
}
