import type { Size } from '../../basics/geometry.js';
import type { Bitmap, Source, View, ViewRequest } from '../../edit/source.js';
import type { Tag } from '../../pipeline/timeline.js';
import type { PictureFormat } from '../format.js';
import type { Warnings } from '../warnings.js';

export interface DecodedFile {
  /** One entry for each frame or page; 0 where the file states no delay. */
  readonly delaysMs: readonly number[];
  /** Whether even the shortest delays are meant, as they are outside the formats that browsers play as pictures. */
  readonly hasExactDelays?: boolean;
  readonly isAnimation: boolean;
  /** Needed only where `headerSize` does not give it. */
  readonly frameSize?: Size;
  readonly tags?: readonly Tag[];
  open(frame: number): Promise<Source>;
  /**
   * One source for each of these frames, which ascend and may repeat, from one pass over the file. Each is good until
   * the next is asked for. A decoder needs this only if opening its frames in turn would be slower.
   */
  play?(frames: readonly number[]): AsyncIterable<Source>;
}

export interface Reading {
  readonly bytes: Buffer;
  readonly format: PictureFormat;
  readonly tolerant: boolean;
  readonly maxPixels: number;
  readonly warnings: Warnings;
}

export type Decoder = (reading: Reading) => Promise<DecodedFile>;

export function still(open: () => Promise<Source>): DecodedFile {
  return { delaysMs: [0], isAnimation: false, open };
}

/** The same source, with its pixels passed through one more step. */
export function withPixels(source: Source, change: (bitmap: Bitmap) => Bitmap | Promise<Bitmap>): Source {
  const view = async (request: ViewRequest): Promise<View> => {
    const { bitmap, window } = await source.view(request);
    return { bitmap: await change(bitmap), window };
  };
  return { ...source, view };
}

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
