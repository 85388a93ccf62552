import { MAX_FRAMES } from '../../src/contract/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import { cropText, shapedBox } from '../crop/box.js';
import { shapeOf } from '../crop/shape.js';
import { engine } from '../engine/calls.js';
import type { Values } from '../options/schema.js';
import { forAnyPicture } from '../options/settings.js';
import { type State, state } from '../state/state.js';
import { showError, showOpening } from '../views/status.js';
import { noticeOfError } from '../words/notices.js';
import { loadPicture } from './loading.js';
import type { OpenFiles, Original } from './work.js';

const MAX_SCREEN_BYTES = 20_000;
const SAMPLE = { name: 'astronaut.jpg', path: 'samples/astronaut.jpg', width: 512, height: 512 };

let wanted = new AbortController();

/** A screen has no signature, only a length, so a file that claims to be anything else is taken at its word. */
async function screenIn(file: File): Promise<Artwork | undefined> {
  if (file.size > MAX_SCREEN_BYTES || /^(image|video|audio|text)\/|pdf|json|zip/.test(file.type)) return undefined;
  return engine.openScreenFile(file).catch(() => undefined);
}

async function workOf(files: readonly File[]): Promise<OpenFiles> {
  const found = await Promise.all(files.map(screenIn));
  const screens = found.filter((screen) => screen !== undefined);
  const originals = files.filter((_, index) => !found[index]).map((file) => ({ file }));
  const isBatch = files.length > 1 || /\.zip$/i.test(files[0].name);
  return { kind: originals.length === 0 ? 'screens' : isBatch ? 'batch' : 'picture', originals, screens };
}

/** Settings that came in a link are meant for the first picture, whichever it is. */
function startingValues(): Values {
  const { work, values } = state.present;
  return work ? forAnyPicture(values) : values;
}

async function withPicture(work: OpenFiles, given: Values, signal: AbortSignal): Promise<Partial<State>> {
  const [original] = work.originals;
  try {
    await loadPicture(original, given, signal);
  } catch (error) {
    if ((error as { code?: string }).code !== 'screen-file') throw error;
    const screens = [await engine.openScreenFile(original.file)];
    return { work: { kind: 'screens', originals: [], screens }, values: startingValues() };
  }
  const { frames = 1, isAnimation = false } = original.decoded ?? {};
  const plays = isAnimation && frames > 1 && frames <= MAX_FRAMES;
  const values = { ...(plays && { frames: 'all' }), ...startingValues(), ...given };
  return { work: { ...work, frames, isAnimation: isAnimation && frames > 1 }, values };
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

export function openFiles(files: readonly File[]): void {
  const finding = workOf(files);
  void tryOpening(files[0].name, async (given, signal) => {
    const work = await finding;
    return work.kind === 'picture' ? withPicture(work, given, signal) : { work, values: startingValues() };
  });
}

/** It is framed as the welcome picture is, by a crop, which the next picture does not inherit. */
export function openSample(): void {
  void tryOpening(SAMPLE.name, async (given, signal) => {
    const origin = new URL(SAMPLE.path, location.href).href;
    const response = await fetch(origin, { signal }).catch(() => undefined);
    if (!response?.ok) throw Object.assign(new Error(), { code: 'network-error' });
    const work = await workOf([new File([await response.blob()], SAMPLE.name)]);
    const opened = await withPicture({ ...work, origin }, given, signal);
    const { values = {} } = opened;
    const box = shapedBox({ left: 0, top: 0, ...SAMPLE }, { picture: SAMPLE, shape: shapeOf(values) ?? 1 });
    return { ...opened, values: { ...(!values.fit && { crop: cropText({ ...box, top: 0 }) }), ...values } };
  });
}

export function chooseOverlay(file: File): void {
  const overlay: Original = { file };
  void tryOpening(file.name, (given, signal) => loadPicture(overlay, given, signal).then(() => ({ overlay })));
}
