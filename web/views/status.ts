import { byId, element, setText } from '../dom.js';
import type { Notice } from '../words/notices.js';

const bar = byId<HTMLProgressElement>('progress');

let work: { isBusy: boolean; isUnderWay: boolean; progress?: number } = { isBusy: false, isUnderWay: false };
let status = '';
let opening: string | undefined;

/** The style sheet delays the bar, so that quick work shows none. With no measure, it marches. */
function showActivity(): void {
  const { isBusy, isUnderWay, progress } = work;
  const isWaiting = opening !== undefined || progress !== undefined;
  byId('screen').ariaBusy = String(isBusy || isWaiting);
  byId('stop').hidden = progress === undefined;
  bar.hidden = !(isWaiting || (isBusy && !isUnderWay));
  if (progress) bar.value = progress;
  else bar.removeAttribute('value');
  setText(byId('status'), opening === undefined ? status : `Opening ${opening}…`);
}

/** `progress` is the service's, and lasts until the page next comes to rest. */
export function showBusy(isBusy: boolean, isUnderWay: boolean, progress = isBusy ? work.progress : undefined): void {
  work = { isBusy, isUnderWay, progress };
  showActivity();
}

export function showOpening(name?: string): void {
  opening = name;
  showActivity();
}

export function showStatus(text: string): void {
  status = text;
  showActivity();
}

export function partsOf({ text, remedies }: Notice): HTMLElement[] {
  const buttons = remedies.map(({ label, run }) =>
    element('button', { className: 'tool', onclick: () => run() }, label),
  );
  return [element('p', {}, text), ...buttons];
}

export function showError(notice?: Notice): void {
  const dismiss = { label: 'Dismiss', run: () => showError() };
  byId('error').replaceChildren(...(notice ? partsOf({ ...notice, remedies: [...notice.remedies, dismiss] }) : []));
}

let shown: readonly Notice[] = [];
const dismissed = new Set<string>();

/** What was put away for one picture must still be said of the next. */
export function forgetDismissals(): void {
  dismissed.clear();
}

function dismissButton(text: string): HTMLElement {
  const onclick = (): void => {
    dismissed.add(text);
    showNotices(shown);
  };
  return element('button', { className: 'dismiss', ariaLabel: 'Dismiss this warning', title: 'Dismiss', onclick });
}

export function showNotices(all: readonly Notice[]): void {
  const notices = all.filter(({ text }) => !dismissed.has(text));
  const isSame = JSON.stringify(notices) === JSON.stringify(shown);
  shown = notices;
  // Building the same again would lose the focus, and make a screen reader repeat it.
  if (isSame) return;
  const rows = notices.map(({ text, remedies, isWarning }, row) => {
    const newest = remedies.map(({ label }, index) => ({ label, run: () => shown[row].remedies[index].run() }));
    return element(
      'div',
      { className: 'notice' },
      ...partsOf({ text, remedies: newest }),
      isWarning ? dismissButton(text) : '',
    );
  });
  byId('notices').replaceChildren(...rows);
}
