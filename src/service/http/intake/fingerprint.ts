import type { EffectiveOptions } from '../../../contract/options/conversion.js';
import type { RawOptions } from '../../../contract/options/parse.js';
import { resolveOptions } from '../../../contract/options/resolve.js';

/** The options of the first release, in its order. Stored fingerprints depend on it, so it must never change. */
const FIRST_OPTIONS =
  `mode display palette algorithm quality strength beamWidth kernel matrixSize threshold width height
  column preshift fit position crop rotate flip resample aspect exposure brightness contrast gamma saturation hue sharpen
  blur normalize grayscale sepia invert frame tolerant background scale scanlines page layout syntax short typeSuffix`.split(
    /\s+/,
  );

function defaultsGiven(first: RawOptions): RawOptions {
  try {
    return resolveOptions({}, first);
  } catch {
    // They are not valid without a later option, so no earlier release took them.
    return {};
  }
}

/**
 * Options as an idempotency key's fingerprint takes them. A later option counts only when it is not at its default,
 * so that a request which is repeated across an upgrade still finds its first job.
 */
export function fingerprinted(options: EffectiveOptions): RawOptions {
  // Earlier releases filled in frame 0 wherever nothing else chose the frames.
  const all: RawOptions = options.frames === 'all' || options.start !== undefined ? options : { frame: 0, ...options };
  const first = Object.fromEntries(FIRST_OPTIONS.map((name) => [name, all[name]]));
  const defaults = defaultsGiven(first);
  const later = Object.entries(all).filter(([name, value]) => !(name in first) && value !== defaults[name]);
  return { ...first, ...Object.fromEntries(later.sort(([a], [b]) => (a < b ? -1 : 1))) };
}
