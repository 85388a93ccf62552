import type { Reading } from './source.js';

let recent: { readonly bytes: Buffer; readonly key: string; readonly state: unknown } | undefined;

/**
 * A batch converts each frame of an animation as a job of its own, and a frame is built on those before it. So that
 * this is not quadratic, the last animation's decoder state is handed to the next opening of the same file.
 */
export function sharedWithRecent<State>(reading: Reading, kind: string, create: () => State): State {
  const key = [kind, reading.tolerant, reading.maxPixels].join();
  if (recent?.key !== key || !recent.bytes.equals(reading.bytes)) {
    recent = { bytes: Buffer.from(reading.bytes), key, state: create() };
  }
  return recent.state as State;
}
