import { canHold } from '../../src/contract/index.js';
import { type Artwork, framesOf } from '../../src/pipeline/index.js';
import { forAnyPicture, modeNameOf } from '../options/settings.js';
import { state } from '../state/state.js';
import { refuseDiskImage, screenIn } from '../work/apple-files.js';
import { forFiles } from '../work/files.js';
import { loadPicture, release, withdraw } from '../work/loading.js';
import { convertHere } from '../work/picture.js';
import type { Original } from '../work/work.js';

/** What a file puts on a disk: the screens that it holds, or its picture converted with the settings of the moment. */
export async function screensForDisk(file: File): Promise<Artwork[]> {
  const screen = await screenIn(file);
  if (screen) return framesOf(screen);
  refuseDiskImage(file);
  const chosen = forAnyPicture(state.present.values);
  const mode = canHold('po', modeNameOf(chosen)) ? chosen.mode : undefined;
  const original: Original = { file };
  const { signal } = new AbortController();
  try {
    const loaded = await loadPicture(original, {}, signal);
    const { artwork } = await convertHere(
      loaded,
      { overlay: state.present.overlay, values: { ...chosen, mode } },
      signal,
    );
    return [forFiles(artwork)];
  } finally {
    release(original);
    withdraw(original);
  }
}
