import type { Warning } from '../core/picture.js';

const MESSAGES = {
  truncated: 'The file is truncated or damaged. What could be read was converted.',
  'irregular-file': 'The file breaks a rule of its format, but the whole picture could be read.',
  'cmyk-without-profile': 'The picture is CMYK and has no colour profile, so its colours are approximate.',
  'external-content': 'The SVG refers to pictures outside itself, which were left out. Embed them to have them drawn.',
  'background-white': 'Black would have hidden the picture, so it was put on white. Set `background` to choose.',
} as const;

export type WarningCode = keyof typeof MESSAGES;

export function warningOf(code: WarningCode): Warning {
  return { code, message: MESSAGES[code] };
}

export function framesDropped(frame: number, count: number, isAnimation: boolean): Warning {
  const noun = isAnimation ? 'frame' : 'page';
  return {
    code: 'frames-dropped',
    message: `The file has ${count} ${noun}s, and only ${noun} ${frame} was converted. Choose another with \`frame\` (0 to ${count - 1}), or convert them all in a batch with frames=all.`,
  };
}
