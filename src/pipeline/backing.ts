// Decides `background=auto`.

import type { Warning } from '../basics/warning.js';
import { hiddenShare } from '../edit/background.js';
import type { Framed } from '../edit/framing/frame.js';
import { isEmpty, isOpaque, type Layer } from '../edit/layer.js';
import type { Series } from './series/series.js';

const ON_WHITE: Warning = {
  code: 'background-white',
  message: 'Black would have hidden some of the picture, so it was put on white. Set `background` to choose.',
  remedies: [{ label: 'Put it on black', options: { background: 'black' } }],
};

interface Backing {
  readonly colour: string;
  readonly warnings: Warning[];
}

const BLACK: Backing = { colour: '#000000', warnings: [] };

function partlyHidden(name: 'black' | 'white'): Warning {
  return {
    code: 'background-hides',
    message: `The picture has both dark and light parts on transparency, and ${name} hides some of them. Set \`background\` to a colour between.`,
    remedies: [{ label: 'Put it on grey', options: { background: '#909090' } }],
  };
}

function backingFor(layer: Layer): Backing {
  const onBlack = hiddenShare(layer, 'black');
  if (onBlack === 0) return BLACK;
  const onWhite = hiddenShare(layer, 'white');
  if (onWhite >= onBlack) return { ...BLACK, warnings: [partlyHidden('black')] };
  return { colour: '#ffffff', warnings: [onWhite === 0 ? ON_WHITE : partlyHidden('white')] };
}

export async function chooseBacking(series: Series, adjusted: (framed: Framed) => Layer): Promise<Backing> {
  if (isOpaque((await series.samples[0]()).layer)) return BLACK;
  for (const sample of series.clipSamples ?? series.samples) {
    const framed = await sample();
    if (!isEmpty(framed.layer)) return backingFor(adjusted(framed));
  }
  return BLACK;
}
