import type { Job } from '../../src/client/index.js';
import { byId, element } from '../dom.js';

const STATES: Readonly<Record<Job['status'], string>> = {
  queued: 'Waiting',
  running: 'Converting',
  succeeded: 'Done',
  failed: 'Failed',
  cancelled: 'Stopped',
};

const list = byId('batch');

function makeRow(index: number, onSelect: (index: number) => void): (job: Job, isSelected: boolean) => void {
  const name = element('span', { className: 'name' });
  const bar = element('progress', { ariaHidden: 'true' });
  const state = element('span', { className: 'caption' });
  const note = element('span', { className: 'note' });
  const button = element('button', { onclick: () => onSelect(index) }, name, bar, state, note);
  list.append(element('li', {}, button));
  let shown = '';
  return (job, isSelected) => {
    const version = `${job.id} ${job.status} ${job.progress} ${isSelected}`;
    if (version === shown) return;
    shown = version;
    button.dataset.status = job.status;
    button.ariaCurrent = String(isSelected);
    name.textContent = job.name;
    bar.value = job.progress;
    state.textContent = STATES[job.status];
    note.textContent = job.error?.detail ?? job.result?.warnings.map(({ message }) => message).join(' ') ?? '';
  };
}

let rows: ReturnType<typeof makeRow>[] = [];

/** Rows are kept between updates, so that focus and scrolling are too. */
export function showJobs(jobs: readonly Job[], selected: number, onSelect: (index: number) => void): void {
  if (rows.length !== jobs.length) {
    list.replaceChildren();
    rows = jobs.map((_, index) => makeRow(index, onSelect));
  }
  for (const [index, job] of jobs.entries()) rows[index](job, index === selected);
}
