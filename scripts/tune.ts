// Usage: npm run tune -- FOLDER [PATTERN]
// Tunes every preset, or those whose names match, on a folder of photos, and writes src/dither/search/tuned.ts.
// The same photos give the same numbers. docs/search.md says what is tuned, and tune/goals.ts what for.

import { writeFileSync } from 'node:fs';
import { quickJudgeFor } from '../bench/quality/judge.js';
import { givenPath, inGrey, loadFolder } from '../bench/quality/pictures.js';
import { DISPLAYS, type DisplayName, drawRows, type Target } from '../src/apple2/display/displays.js';
import { HGR } from '../src/apple2/modes/hgr.js';
import { VIDEOS } from '../src/apple2/modes/modes.js';
import type { Picture } from '../src/basics/picture.js';
import { resolveTuning } from '../src/dither/algorithms/algorithms.js';
import { isMonochrome } from '../src/dither/colours/aim.js';
import { planFor } from '../src/dither/search/plan.js';
import { presetName } from '../src/dither/search/preset.js';
import { search } from '../src/dither/search/search.js';
import { TUNED } from '../src/dither/search/tuned.js';
import { descend, meanRows } from './tune/descent.js';
import { costsOf, faithfulGoals, type Goal, MONITORS, photoGoals, polishGoals, TONE_GOAL } from './tune/goals.js';
import { knobsFor, numbersOf, presetOf, type Stage, startOf } from './tune/knobs.js';
import { tunedSource } from './tune/source.js';
import { toneError } from './tune/tone.js';

type Style = 'faithful' | 'photo';

const SEED = 1977;
/** For a preset that is the first of its kind, and for one that starts from another display's. */
const ROUNDS = { faithful: [120, 30], photo: [160, 40], polish: [36] };
const OUTPUT = new URL('../src/dither/search/tuned.ts', import.meta.url);

const [folder, pattern = ''] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of photos: npm run tune -- FOLDER');
const photos = (await loadFolder(givenPath(folder))).map((picture) => ({
  picture,
  inColour: quickJudgeFor(picture),
  inGrey: quickJudgeFor(inGrey(picture)),
}));
const presets = { search: { ...TUNED.search }, polish: { ...TUNED.polish } };

function dither(picture: Picture, target: Target, style: Style, stage: Stage): Uint8Array {
  const tuning = resolveTuning('viterbi', { style }, target);
  // The polish is tuned after a narrow search and with few sweeps, to save time; what it learns holds for more.
  const { recipe, pass, polish } = planFor(
    stage === 'polish' ? { ...tuning, quality: 'best' } : tuning,
    style,
    target,
    presets,
  );
  const { rows } = search(
    { picture, onProgress: () => {} },
    recipe,
    [pass],
    polish && { ...polish, sweeps: polish.sweeps / 2 },
  );
  return rows;
}

/** The figures that `goals` names, for one photo. */
function figuresOf(photo: number, target: Target, style: Style, stage: Stage, goals: Record<string, Goal>): number[] {
  const { picture, inColour, inGrey } = photos[photo];
  const rows = dither(picture, target, style, stage);
  return (Object.keys(goals) as DisplayName[]).flatMap((display) => {
    const judge = isMonochrome(target) ? inGrey : inColour;
    const costs = costsOf(judge(drawRows(rows, { ...target, display }), DISPLAYS[display].lag));
    return (Object.keys(goals[display]) as (keyof Goal)[]).map((name) => costs[name]);
  });
}

function startingNumbers(target: Target, style: Style, stage: Stage, parent: DisplayName | undefined): number[] {
  if (parent) return numbersOf(presets[stage][presetName({ ...target, display: parent }, style)], stage);
  if (stage === 'polish') {
    const { lift } = presets.search[presetName(target, style)];
    return numbersOf({ ...presetOf(startOf(stage), stage), lift }, stage);
  }
  return style === 'photo' ? numbersOf(presets.search[presetName(target, 'faithful')], stage) : startOf(stage);
}

function tune(target: Target, style: Style, stage: Stage, parent: DisplayName | undefined): void {
  const name = presetName(target, style);
  if (!new RegExp(pattern).test(`${name} ${stage}`)) return;
  const isPolish = stage === 'polish';
  const own = style === 'photo' ? photoGoals(target.display, target.video.hasDelay) : faithfulGoals(target.display);
  const goals = isPolish ? polishGoals(own) : own;
  const use = (numbers: readonly number[]): void =>
    void Object.assign(presets[stage], { [name]: presetOf(numbers, stage) });
  const start = startingNumbers(target, style, stage, parent);
  use(start);

  const meanFigures = (...kind: [Style, Stage]): number[] =>
    meanRows(photos.map((_, photo) => figuresOf(photo, target, ...kind, goals)));
  const factors = Object.values(goals).flatMap((goal) => Object.values(goal));
  const units = meanFigures(isPolish ? style : 'faithful', 'search').map((figure, at) => figure * factors[at]);
  const toneOf = (trial: number): number =>
    toneError(trial, (ramp) => drawRows(dither(ramp, target, style, stage), target));
  const measure = (numbers: readonly number[], photo: number): number[] => {
    use(numbers);
    const figures = figuresOf(photo, target, style, stage, goals).map((figure, at) => figure / units[at]);
    return style === 'photo' ? [...figures, toneOf(photo) / TONE_GOAL] : figures;
  };
  const knobs = knobsFor(stage, { hasLift: style === 'photo', isMonochrome: isMonochrome(target) });
  const rounds = ROUNDS[isPolish ? stage : style][parent ? 1 : 0];
  use(descend({ knobs, trials: photos.length, measure }, start, rounds, SEED));
  const reached = meanFigures(style, stage).map((figure, at) => `${figure.toFixed(3)} of ${units[at].toFixed(3)}`);
  console.log(`${name} ${stage}: ${reached.join(', ')}; tone ${toneOf(0).toFixed(1)}`);
  writeFileSync(OUTPUT, tunedSource(presets));
}

for (const video of VIDEOS.filter(({ hasBlocks }) => !hasBlocks)) {
  for (const style of ['faithful', 'photo'] as const) {
    for (const { display, parent } of MONITORS) tune({ video, display, palette: 'applewin' }, style, 'search', parent);
  }
}
// In DHGR and on the other displays, the polish only trades one figure for another.
tune({ video: HGR, display: 'ntsc', palette: 'applewin' }, 'photo', 'polish', undefined);
