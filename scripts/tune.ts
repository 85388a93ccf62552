// Usage: npm run tune -- FOLDER [PATTERN]
// Tunes every look, or those whose names match, on a folder of photos, and writes src/core/search/tuned.ts.
// The same photos give the same numbers. docs/search.md says what is tuned, and tune/goals.ts what for.

import { writeFileSync } from 'node:fs';
import { quickJudgeFor } from '../bench/quality/judge.js';
import { givenPath, inGrey, loadFolder } from '../bench/quality/pictures.js';
import { isMonochrome } from '../src/core/colours/aim.js';
import { DISPLAYS, type DisplayName, drawRows, type Target } from '../src/core/display/displays.js';
import { settleTuning } from '../src/core/dither/algorithms.js';
import { HGR } from '../src/core/modes/hgr.js';
import { VIDEOS } from '../src/core/modes/modes.js';
import type { Picture } from '../src/core/picture.js';
import { LIFT_FIELDS } from '../src/core/prepare/prepare.js';
import { lookName, type Stage } from '../src/core/search/look.js';
import { planFor } from '../src/core/search/plan.js';
import { search } from '../src/core/search/search.js';
import { TUNED } from '../src/core/search/tuned.js';
import { descend, meanRows } from './tune/descent.js';
import { costsOf, faithfulGoals, type Goal, MONITORS, photoGoals, polishGoals, TONE_GOAL } from './tune/goals.js';
import { knobsFor, startOf } from './tune/knobs.js';
import { toneError } from './tune/tone.js';

type Style = 'faithful' | 'photo';

const SEED = 1977;
/** For a look that is the first of its kind, and for one that starts from another display's. */
const ROUNDS = { faithful: [120, 30], photo: [160, 40], polish: [36] };
const OUTPUT = new URL('../src/core/search/tuned.ts', import.meta.url);

const [folder, pattern = ''] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of photos: npm run tune -- FOLDER');
const photos = (await loadFolder(givenPath(folder))).map((picture) => ({
  picture,
  inColour: quickJudgeFor(picture),
  inGrey: quickJudgeFor(inGrey(picture)),
}));
const looks: Record<string, readonly number[]> = { ...TUNED };

function dither(picture: Picture, target: Target, style: Style, stage: Stage): Uint8Array {
  const tuning = settleTuning('viterbi', { style }, target);
  // The polish is tuned after a narrow search and with few sweeps, to save time; what it learns holds for more.
  const { recipe, pass, polish } = planFor(
    stage === 'polish' ? { ...tuning, quality: 'best' } : tuning,
    style,
    target,
    looks,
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

function save(): void {
  const lines = Object.entries(looks).map(([name, numbers]) => `  '${name}': [${numbers.join(', ')}],\n`);
  const source = `// Made by \`npm run tune\`. look.ts says what the numbers are.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: any likeness is chance
import type { Looks } from './look.js';

// biome-ignore format: one look a line
export const TUNED: Looks = {
${lines.join('')}};
`;
  writeFileSync(OUTPUT, source);
}

function tune(target: Target, style: Style, stage: Stage, parent: DisplayName | undefined): void {
  const name = lookName(target, style, stage);
  if (!new RegExp(pattern).test(name)) return;
  const isPolish = stage === 'polish';
  const own = style === 'photo' ? photoGoals(target.display, target.video.hasDelay) : faithfulGoals(target.display);
  const goals = isPolish ? polishGoals(own) : own;
  const parentLook = parent && looks[lookName({ ...target, display: parent }, style, stage)];
  const lift = looks[lookName(target, style, 'search')].slice(0, LIFT_FIELDS.length);
  if (parentLook) looks[name] = parentLook;
  else if (isPolish) looks[name] = [...lift, ...startOf(stage).slice(LIFT_FIELDS.length)];
  else looks[name] = style === 'photo' ? looks[lookName(target, 'faithful', stage)] : startOf(stage);

  const meanFigures = (...kind: [Style, Stage]): number[] =>
    meanRows(photos.map((_, photo) => figuresOf(photo, target, ...kind, goals)));
  const factors = Object.values(goals).flatMap((goal) => Object.values(goal));
  const units = meanFigures(isPolish ? style : 'faithful', 'search').map((figure, at) => figure * factors[at]);
  const toneOf = (trial: number): number =>
    toneError(trial, (ramp) => drawRows(dither(ramp, target, style, stage), target));
  const measure = (numbers: readonly number[], photo: number): number[] => {
    looks[name] = numbers;
    const figures = figuresOf(photo, target, style, stage, goals).map((figure, at) => figure / units[at]);
    return style === 'photo' ? [...figures, toneOf(photo) / TONE_GOAL] : figures;
  };
  const knobs = knobsFor(stage, { hasLift: style === 'photo', isMonochrome: isMonochrome(target) });
  const rounds = ROUNDS[isPolish ? stage : style][parent ? 1 : 0];
  looks[name] = descend({ knobs, trials: photos.length, measure }, looks[name], rounds, SEED);
  const reached = meanFigures(style, stage).map((figure, at) => `${figure.toFixed(3)} of ${units[at].toFixed(3)}`);
  console.log(`${name}: ${reached.join(', ')}; tone ${toneOf(0).toFixed(1)}`);
  save();
}

for (const video of VIDEOS.filter(({ hasBlocks }) => !hasBlocks)) {
  for (const style of ['faithful', 'photo'] as const) {
    for (const { display, parent } of MONITORS) tune({ video, display, palette: 'applewin' }, style, 'search', parent);
  }
}
// In DHGR and on the other displays, the polish only trades one figure for another.
tune({ video: HGR, display: 'ntsc', palette: 'applewin' }, 'photo', 'polish', undefined);
