import { totalMs } from '../basics/sum.js';
import type { Warning } from '../basics/warning.js';
import { isVideo } from '../codecs/format.js';
import { asBuffer } from '../codecs/headers/bytes.js';
import { sniffPicture } from '../codecs/sniff.js';
import { Warnings } from '../codecs/warnings.js';
import { keepingSeconds } from '../contract/options/animation.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';
import type { Converted } from '../pipeline/pipeline.js';

interface Soundtrack {
  readonly sound?: Uint8Array;
  readonly warning?: Warning;
}

function dropped(reason: string, ...cures: NonNullable<Warning['remedies']>): Soundtrack {
  const remedies = [...cures, { label: 'Leave the sound out', options: { sound: false } }];
  return { warning: { code: 'sound-dropped', message: `The mp4 will be silent: ${reason}.`, remedies } };
}

/** The sound that goes with an animation made from a video. Sound that cannot be kept is no reason to lose the pictures. */
export async function soundtrackOf(input: Uint8Array, converted: Converted, maxPixels: number): Promise<Soundtrack> {
  const { delaysMs, options } = converted;
  const { sound: isWanted = true, playback = 'forward', start = 0 }: EffectiveOptions = options;
  if (!delaysMs || !isWanted || playback !== 'forward') return {};
  const format = sniffPicture(input);
  if (!isVideo(format)) return {};

  const { encodeSound, findSound, MAX_SOUND_SECONDS } = await import('../codecs/encode/sound.js');
  const reading = { bytes: asBuffer(input), format, maxPixels, tolerant: true, warnings: new Warnings() };
  const seconds = totalMs(delaysMs) / 1000;
  try {
    const firstFrameAt = await findSound(reading);
    if (firstFrameAt === undefined) return {};
    if (seconds > MAX_SOUND_SECONDS) {
      const shorter = keepingSeconds(MAX_SOUND_SECONDS);
      return dropped(`sound is kept only for a duration of up to ${MAX_SOUND_SECONDS} seconds`, shorter);
    }
    const sound = await encodeSound(reading, firstFrameAt + start, seconds);
    return sound.length > 0 ? { sound } : {};
  } catch (error) {
    if (error instanceof HgrdError) throw error;
    return dropped("the video's sound is damaged, or in a codec that this ffmpeg cannot decode");
  }
}
