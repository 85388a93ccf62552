import { isAnimated } from '../../contract/options/animation.js';
import type { Backend, Queue } from './backend.js';
import { mapInChunks } from './members.js';
import { type AnyRecord, type JobRecord, keyOf, memberIds } from './records.js';

/** Animations wait apart, so that however many there are, they take no turn from a single picture. */
export function queueOf({ animations, conversions }: Backend, { options }: JobRecord): Queue {
  return isAnimated(options) ? animations : conversions;
}

export async function enqueue(backend: Backend, record: AnyRecord): Promise<void> {
  if (record.kind === 'job') await queueOf(backend, record).add([keyOf(record)]);
  else await mapInChunks(memberIds(record), (id) => backend.conversions.add([`job:${id}`], 'bulk'));
}
