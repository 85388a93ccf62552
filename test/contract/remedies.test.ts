import { expect, it } from 'vitest';
import { convert } from '../../src/main/library.js';
import { blinkingGif } from '../support/animation.js';
import { PHOTO } from '../support/deployment.js';
import { flat, png, quarters } from '../support/pictures.js';

const GIF = await blinkingGif([100, 100, 100]);
const QUARTERS = await png(quarters());

/** The error, or else the warnings. */
const complaints = (picture, options) =>
  convert(picture, options).then(
    ({ warnings }) => warnings,
    (error) => [error],
  );

it.each([
  ['damaged-picture', PHOTO.subarray(0, PHOTO.length / 2), {}],
  ['frames-dropped', GIF, {}],
  ['invalid-option', GIF, { frame: 9 }],
  ['invalid-option', GIF, { frames: 'all', frame: 1 }],
  ['invalid-option', GIF, { frames: 'all', start: 60 }],
  ['invalid-option', QUARTERS, { crop: '0,0,900,900' }],
  ['invalid-option', QUARTERS, { mode: 'sprite', sheet: '3x1' }],
  ['invalid-option', QUARTERS, { algorithm: 'threshold', beamWidth: 32, kernel: 'atkinson' }],
  ['invalid-option', GIF, { mode: 'sprite', cell: 2, frames: 'all', fps: 5 }],
  ['key-not-found', QUARTERS, { transparent: '#123456' }],
  ['non-square-pixels', await png(flat([200, 40, 40], 560, 192)), {}],
])('every remedy for %s cures it (%#)', async (code, picture, options) => {
  const { remedies } = (await complaints(picture, options)).find((complaint) => complaint.code === code);
  expect(remedies.length).toBeGreaterThan(0);
  for (const remedy of remedies) {
    const cured = Object.entries({ ...options, ...remedy.options }).filter(([, value]) => value !== null);
    const { warnings } = await convert(picture, Object.fromEntries(cured));
    if (code !== 'damaged-picture')
      expect(
        warnings.map((warning) => warning.code),
        remedy.label,
      ).not.toContain(code);
  }
});
