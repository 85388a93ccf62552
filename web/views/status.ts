import { byId, element, prose } from '../dom.js';
import { messageOf } from '../words.js';

const progress = byId<HTMLProgressElement>('progress');

export function showStatus(text: string): void {
  // Writing the same text again would make a screen reader repeat it.
  if (byId('status').textContent !== text) byId('status').textContent = text;
}

/** The style sheet delays the bar, so that quick work shows none. */
export function showBusy(isBusy: boolean): void {
  byId('screen').ariaBusy = String(isBusy);
  progress.hidden = !isBusy;
  showProgress(0);
}

/** Uploading and queueing have no measure, so 0 shows as a moving bar. */
export function showProgress(fraction: number): void {
  if (fraction > 0) progress.value = fraction;
  else progress.removeAttribute('value');
}

export function showError(error?: unknown): void {
  byId('error').textContent = error === undefined ? '' : messageOf(error);
}

export function showWarnings(warnings: readonly { message: string }[] = []): void {
  byId('warnings').replaceChildren(...warnings.map(({ message }) => element('li', {}, ...prose(message))));
}
