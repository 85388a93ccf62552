import type { Tag } from '../../../pipeline/timeline.js';
import { type AsepriteFrame, tagChunks } from './frames.js';

const DIRECTIONS = ['forward', 'reverse', 'bounce', 'reverse-bounce'] as const;
/** Offsets in the chunk, counting its length and type, and in each of its tags. */
const CHUNK = { count: 6, tags: 16 } as const;
const TAG = { first: 0, last: 2, direction: 4, name: 17 } as const;

function* tagsIn(chunk: Buffer, lastFrame: number): Generator<Tag> {
  let rest = chunk.subarray(CHUNK.tags);
  for (let left = chunk.readUInt16LE(CHUNK.count); left > 0; left--) {
    const end = TAG.name + 2 + rest.readUInt16LE(TAG.name);
    const [first, last] = [rest.readUInt16LE(TAG.first), Math.min(lastFrame, rest.readUInt16LE(TAG.last))];
    const direction = DIRECTIONS[rest[TAG.direction]] ?? 'forward';
    if (first <= last) yield { name: rest.toString('utf8', TAG.name + 2, end), first, last, direction };
    rest = rest.subarray(end);
  }
}

/** The named animations. How often a tag repeats is ignored, since a result always loops. */
export function asepriteTags(frames: readonly AsepriteFrame[]): Tag[] {
  return frames.flatMap(tagChunks).flatMap((chunk) => [...tagsIn(chunk, frames.length - 1)]);
}
