import type { Ffmpeg } from '../../ffmpeg.js';
import type { PictureFormat } from '../../format.js';
import type { Reading } from '../decoder.js';
import { startReading } from './reader.js';

/** Makes `pts` count microseconds, as all times here do. */
const IN_MICROSECONDS = 'settb=AVTB';
/** A filter that reports the time of each frame that passes. It prints only for frames that have some metadata. */
export const REPORT_TIME = "metadata=add:key=seen:value=1,metadata=print:key=seen:direct=1:file='pipe\\:3'";

/**
 * These containers state when each frame is shown, and can be sought in. The others give only some times, or only
 * those for decoding, and may start their clock again: there ffmpeg works the times out, as it reads from the start.
 */
export function statesTimes(format: PictureFormat): boolean {
  return ['mp4', 'mov', 'webm', 'flv'].includes(format);
}

/** Starts ffmpeg on the first video track, with every frame passing through `filters` at its own time. */
export function startDecoding(
  reading: Reading,
  { before, filters, after }: { before: readonly string[]; filters: readonly string[]; after: readonly string[] },
): Ffmpeg {
  const clock = statesTimes(reading.format) ? ['-copyts'] : [];
  return startReading('ffmpeg', reading, {
    before: ['-threads', '2', '-filter_threads', '1', ...clock, ...before],
    after: ['-map', '0:V:0', '-fps_mode', 'passthrough', '-vf', [IN_MICROSECONDS, ...filters].join(), ...after],
  });
}

/** What `REPORT_TIME` prints. A frame with no time gives NaN. */
export async function* reportedTimes({ sideOutput }: Ffmpeg): AsyncGenerator<number> {
  let unfinished = '';
  for await (const chunk of sideOutput) {
    const lines = (unfinished + chunk.toString('latin1')).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const [, time] = /\bpts:(\S+)/.exec(line) ?? [];
      if (time) yield Number(time);
    }
  }
}
