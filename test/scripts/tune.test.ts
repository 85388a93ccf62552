import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { descend } from '../../scripts/tune/descent.js';
import { MONITORS } from '../../scripts/tune/goals.js';
import { numbersOf, presetOf, startOf } from '../../scripts/tune/knobs.js';
import { tunedSource } from '../../scripts/tune/source.js';
import { DISPLAYS } from '../../src/apple2/display/displays.js';
import { TUNED } from '../../src/dither/search/tuned.js';

const knob = { step: 0.1, least: -5, most: 5 };

it('the tuner finds where the worst of its figures is least, within bounds, and the same again from one seed', () => {
  const measure = ([a, b, c]) => [1 + (a - 1) ** 2 / 20 + (b - 1) ** 2 + c, 1 + (a + 2) ** 2 / 20 + (b - 1) ** 2 + c];
  const problem = { knobs: [knob, knob, { ...knob, least: -0.5 }, { ...knob, step: 0 }], trials: 8, measure };
  const found = descend(problem, [2, 0, 0, 3], 150, 7);
  expect(found).toEqual([expect.closeTo(-0.5, 0), expect.closeTo(1, 1), -0.5, 3]);
  expect(descend(problem, [2, 0, 0, 3], 150, 7)).toEqual(found);
  expect(descend(problem, [2, 0, 0, 3], 150, 8)).not.toEqual(found);
});

it('the tuner covers every kind of display, and every number that the search reads', () => {
  expect(new Set(MONITORS.map(({ display }) => DISPLAYS[display].kind))).toEqual(
    new Set(Object.values(DISPLAYS).map(({ kind }) => kind)),
  );
  for (const [stage, presets] of Object.entries(TUNED)) {
    for (const [name, preset] of Object.entries(presets)) {
      expect(numbersOf(preset, stage), name).toHaveLength(startOf(stage).length);
      expect(presetOf(numbersOf(preset, stage), stage), name).toEqual(preset);
    }
  }
  expect(tunedSource(TUNED)).toBe(readFileSync('src/dither/search/tuned.ts', 'utf8'));
});
