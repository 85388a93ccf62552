import { MAX_FRAMES } from '../../src/contract/options/animation.js';
import type { Warning } from '../../src/core/picture.js';
import { optionsOf, type Settings, takesEveryFrame } from '../options/settings.js';
import { FIRST_SECONDS, type Wording } from './errors.js';
import { plainWords } from './plain.js';

/** Undefined for a warning that is no news. */
export function warningWording({ code, message }: Warning, settings: Settings): Wording | undefined {
  const { work, values } = settings;
  switch (code) {
    case 'frames-dropped': {
      if (takesEveryFrame(optionsOf(settings))) return undefined;
      if (work?.kind !== 'picture') return ['This file has several frames, and only one was converted.'];
      const frames = work.frames ?? 0;
      if (!work.isAnimation) {
        const page = Number(values.frame ?? 0);
        return [`This is page ${page + 1} of ${frames}.`, { 'Next page': { frame: (page + 1) % frames } }];
      }
      const all = { 'Animate it': { frames: 'all', frame: undefined } };
      return [`This is one frame of ${frames.toLocaleString('en')}.`, frames > MAX_FRAMES ? FIRST_SECONDS : all];
    }
    case 'background-white':
      return [
        'Black would have hidden the picture, so it is on white.',
        { 'Put it on black': { background: 'black' } },
      ];
    case 'non-square-pixels': {
      const pixelAspect = /pixelAspect=(\S+)/.exec(message)?.[1];
      const remedies = { 'Fill the screen': { pixelAspect }, 'They are square': { pixelAspect: '1:1' } };
      return ['Art of this size is usually drawn for pixels that are not square.', remedies];
    }
    case 'key-not-found':
      return ['No pixel has exactly the transparent colour.', { 'Use none': { transparent: undefined } }];
    case 'off-palette':
      return [plainWords(message.replace(/(?<=\.) .*/, '')), { 'Mix them by dithering': { algorithm: undefined } }];
    case 'truncated':
      return ['The file is cut short or damaged. This is what could be read.'];
    default:
      return [plainWords(message)];
  }
}
