import { MAX_FRAMES } from '../../src/contract/index.js';
import { engine } from '../engine/calls.js';
import type { Values } from '../options/schema.js';
import { forAnyPicture } from '../options/settings.js';
import { type State, state } from '../state/state.js';
import { refuseTooLarge, tooLargeOf } from '../terms.js';
import { showError, showOpening } from '../views/status.js';
import { noticeOfError, noticeOfSkipped } from '../words/notices.js';
import { refuseDiskImage, screenIn } from './apple-files.js';
import { loadPicture } from './loading.js';
import type { Sample } from './samples.js';
import type { OpenFiles, Original } from './work.js';

let wanted = new AbortController();

async function workOf(files: readonly File[]): Promise<OpenFiles> {
  const found = await Promise.all(files.map(screenIn));
  const screens = found.filter((screen) => screen !== undefined);
  const originals = files.filter((_, index) => !found[index]).map((file) => ({ file }));
  const isBatch = files.length > 1 || /\.zip$/i.test(files[0].name);
  return { kind: originals.length === 0 ? 'screens' : isBatch ? 'batch' : 'picture', originals, screens };
}

function startingValues(): Values {
  return forAnyPicture(state.present.values);
}

async function withPicture(work: OpenFiles, given: Values, signal: AbortSignal): Promise<Partial<State>> {
  const [original] = work.originals;
  refuseDiskImage(original.file);
  try {
    await loadPicture(original, given, signal);
  } catch (error) {
    if ((error as { code?: string }).code !== 'screen-file') throw error;
    const screens = [await engine.openScreenFile(original.file)];
    return { work: { kind: 'screens', originals: [], screens }, values: startingValues() };
  }
  const { frames = 1, seconds } = original.decoded ?? {};
  const plays = seconds && frames > 1 && frames <= MAX_FRAMES;
  const values = { ...(plays && { frames: 'all' }), ...startingValues(), ...given };
  return { work: { ...work, frames, seconds: frames > 1 ? seconds : undefined }, values };
}

type Opener = (given: Values, signal: AbortSignal) => Promise<Partial<State>>;

/** What is open stays open until the new file has proved to be good. */
async function tryOpening(name: string, read: Opener, given: Values = {}): Promise<void> {
  wanted.abort();
  wanted = new AbortController();
  const { signal } = wanted;
  showError();
  showOpening(name);
  try {
    const opened = await read(given, signal);
    if (!signal.aborted) state.change({ ...state.present, ...opened });
  } catch (error) {
    if (signal.aborted) return;
    const { text, remedies } = noticeOfError(error, (changes) => tryOpening(name, read, { ...given, ...changes }));
    showError({ text: `“${name}” was not opened. ${text}`, remedies });
  }
  if (!signal.aborted) showOpening();
}

function openTogether(files: readonly File[]): Promise<void> {
  const finding = workOf(files);
  const name = files.length > 1 ? `${files[0].name} and ${files.length - 1} more` : files[0].name;
  return tryOpening(name, async (given, signal) => {
    const work = await finding;
    if (work.kind === 'picture') return withPicture(work, given, signal);
    await refuseTooLarge(work.originals.map(({ file }) => file));
    return { work, values: startingValues() };
  });
}

/** A video that is too large does not hold up the folder of photos that it lies in. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const large = await tooLargeOf(files);
  if (large.length === 0 || large.length === files.length) return openTogether(files);
  const before = state.present.work;
  await openTogether(files.filter((file) => !large.includes(file)));
  if (state.present.work !== before)
    showError(
      noticeOfSkipped(
        large.map(({ name }) => name),
        large.length,
        'as too large to send',
      ),
    );
}

export function openFromBatch(file: File, values: Values, batchLeft: OpenFiles['batchLeft']): void {
  void tryOpening(file.name, async (given, signal) => {
    const work: OpenFiles = { kind: 'picture', originals: [{ file }], screens: [], batchLeft };
    return { ...(await withPicture(work, { ...values, ...given }, signal)), values: { ...values, ...given } };
  });
}

export function openSample({ name, framing }: Sample): void {
  void tryOpening(name, async (given, signal) => {
    const origin = new URL(`samples/${name}`, location.href).href;
    const response = await fetch(origin, { signal }).catch(() => undefined);
    if (!response?.ok) throw Object.assign(new Error(), { code: 'network-error' });
    const blob = await response.blob();
    const work = await workOf([new File([blob], name, { type: blob.type })]);
    const opened = await withPicture({ ...work, origin }, given, signal);
    return { ...opened, values: { ...framing?.(opened.values ?? {}), ...opened.values } };
  });
}

export function chooseOverlay(file: File): void {
  const overlay: Original = { file };
  void tryOpening(file.name, (given, signal) => loadPicture(overlay, given, signal).then(() => ({ overlay })));
}
