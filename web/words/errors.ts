import { MAX_FRAMES } from '../../src/contract/options/animation.js';
import type { FieldError } from '../../src/contract/problems.js';
import type { Values } from '../options/schema.js';
import { SPRITE_SIZE } from '../options/settings.js';
import { labelOf, valueLabelOf } from './labels.js';
import { plainWords } from './plain.js';

/** A sentence, and for each button the settings that it changes before trying again. */
export type Wording = readonly [text: string, remedies?: Readonly<Record<string, Values>>];

/** An error of the engine's or the client's, or a failed job's problem. */
export interface Failure {
  readonly code?: string;
  readonly message?: string;
  readonly detail?: string;
  readonly errors?: readonly FieldError[];
}

const TRY_AGAIN = { 'Try again': {} };
export const FIRST_SECONDS = { 'Animate 10 seconds': { frames: 'all', frame: undefined, fps: 15, duration: 10 } };

const BY_CODE: Readonly<Record<string, Wording>> = {
  'network-error': ['The service cannot be reached. Check the connection.', TRY_AGAIN],
  'unexpected-response': ['The service did not answer as it should.', TRY_AGAIN],
  unauthorized: ['This needs the service, and the service needs an API key.', { 'Enter a key': {} }],
  'rate-limited': ['The service has had too many requests. Wait a moment.', TRY_AGAIN],
  'queue-full': ['The service is busy. Wait a moment.', TRY_AGAIN],
  unavailable: ['The service cannot take work just now.', TRY_AGAIN],
  'upload-timeout': ['The upload took too long.', TRY_AGAIN],
  'not-found': ['The service no longer has this result.', { 'Convert it again': {} }],
  'internal-error': ['Something went wrong in the service. It is not your file’s fault.', TRY_AGAIN],
  'screen-file': ['The file is an Apple II screen already. Open it by itself to see it.'],
};

/** Each grid or pair of gaps that the message says would work becomes a button. */
function unevenSheet([, size, advice]: string[]): Wording {
  const grids = [...advice.matchAll(/sheet=(\w+)/g)].map(([, sheet]) => [
    `Cut it ${sheet.replace('x', ' × ')}`,
    { sheet },
  ]);
  const gaps = [...advice.matchAll(/margin=(\d+) with spacing=(\d+)/g)].map(([, margin, spacing]) => [
    `Margin ${margin}, spacing ${spacing}`,
    { margin: Number(margin), spacing: Number(spacing) },
  ]);
  return [`These cells do not divide a picture of ${size} evenly.`, Object.fromEntries([...grids, ...gaps])];
}

/** Refusals that have a better way out than setting the option back. */
const BY_MESSAGE: readonly (readonly [RegExp, (match: string[]) => Wording])[] = [
  [/does not divide a picture of (\S+) evenly(.*)/, unevenSheet],
  [/^The cells would be [^.]+\./, ([problem]) => [problem, { 'Shrink them': SPRITE_SIZE }]],
  [
    /^The animation would have (\d+) frames/,
    ([, count]) => [`That would be ${count} frames, and the limit is ${MAX_FRAMES}.`, FIRST_SECONDS],
  ],
  [
    /^algorithm (\S+) cannot make ([\w-]+)/,
    ([, algorithm, mode]) => [
      `${valueLabelOf('algorithm', algorithm)} cannot make ${valueLabelOf('mode', mode).toLowerCase()}.`,
      { 'Use the usual algorithm': { algorithm: undefined } },
    ],
  ],
  [
    /^crop must lie within the picture, which is ([\d×]+)/,
    ([, size]) => [`The crop lies outside the picture, which is ${size}.`, { 'Remove the crop': { crop: undefined } }],
  ],
];

function optionWording(errors: readonly FieldError[]): Wording {
  for (const [pattern, word] of BY_MESSAGE) {
    const match = pattern.exec(errors[0].message);
    if (match) return word(match);
  }
  const sentences = errors.map(({ field, message }) => {
    // What the user typed is put back as it was, whatever it looks like.
    const [, rule, typed] = /^(.*?)(?:, not "(.*)"\.)?$/s.exec(message) ?? [];
    const labelled = plainWords(rule.replace(new RegExp(`^${field}(?= )`), labelOf(field)));
    return typed === undefined ? labelled : `${labelled}, not “${typed}”.`;
  });
  const resets = errors.map(({ field }) => [`Reset “${labelOf(field)}”`, { [field]: undefined }]);
  return [sentences.join(' '), Object.fromEntries(resets)];
}

export function errorWording({ code = '', message, detail = message ?? '', errors = [] }: Failure): Wording {
  if (errors.length > 0) return optionWording(errors);
  const [cause, ...rest] = detail.split(/(?<=\.) /);
  if (rest.join().includes('tolerant')) return [plainWords(cause), { 'Convert what is left': { tolerant: true } }];
  return BY_CODE[code] ?? [plainWords(detail) || 'It could not be converted.'];
}
