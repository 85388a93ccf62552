import { byId, onClick, setText } from '../dom.js';
import { clockOf } from '../words/labels.js';
import { saveFile } from '../work/files.js';

const dialog = byId<HTMLDialogElement>('cassette');
const audio = dialog.appendChild(new Audio());
let tape: File | undefined;

function showDeck(): void {
  const { currentTime, duration, paused } = audio;
  setText(byId('cassette-play'), paused ? 'Play the sound' : 'Stop');
  setText(byId('cassette-time'), duration ? `${clockOf(currentTime)} of ${clockOf(duration)}` : '');
  byId<HTMLProgressElement>('cassette-progress').value = currentTime / duration || 0;
}

/** A load cannot go on from the middle, so stopping always rewinds. */
function stop(): void {
  audio.pause();
  audio.currentTime = 0;
}

export function showCassette(wav: File, keys: readonly string[]): void {
  tape = wav;
  URL.revokeObjectURL(audio.src);
  audio.src = URL.createObjectURL(wav);
  setText(byId('cassette-keys'), keys.join('\n'));
  dialog.showModal();
}

for (const event of ['play', 'pause', 'timeupdate', 'durationchange']) audio.addEventListener(event, showDeck);
// Stopping before the sound has begun rejects the promise, which is no fault.
onClick('cassette-play', () => (audio.paused ? audio.play().catch(showDeck) : stop()));
onClick('cassette-save', () => tape && saveFile(tape));
dialog.addEventListener('close', stop);
