// Usage: npm run tune -- FOLDER [PATTERN]
// Tunes every look, or those whose names match, on a folder of photos, and writes src/core/search/tuned.ts.
// The same photos give the same numbers. docs/search.md says what is tuned, and tune/goals.ts what for.
import { writeFileSync } from 'node:fs';
import { quickJudgeFor } from '../bench/quality/judge.js';
import { givenPath, inGrey, loadFolder } from '../bench/quality/pictures.js';
import { isMonochrome } from '../src/core/colours/aim.js';
import { DISPLAYS, type DisplayName, drawRows, type Target } from '../src/core/display/displays.js';
import { settleTuning } from '../src/core/dither/algorithms.js';
import { VIDEOS } from '../src/core/modes/modes.js';
import { lookName } from '../src/core/search/look.js';
import { planFor } from '../src/core/search/plan.js';
import { search } from '../src/core/search/search.js';
import { TUNED } from '../src/core/search/tuned.js';
import { descend, meanRows } from './tune/descent.js';
import { type Goal, MONITORS, photoGoals, refiningGoals } from './tune/goals.js';
import { knobsFor, START } from './tune/knobs.js';

type Style = 'faithful' | 'photo';

const SEED = 1977;
const ROUNDS = { first: 120, derived: 40, refining: 30 };
/** Refining is tuned with few paths and passes, to save time; what it learns holds for more. */
const REFINING = { beamWidth: 16, passes: 3 };
const OUTPUT = new URL('../src/core/search/tuned.ts', import.meta.url);

const [folder, pattern = ''] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of photos: npm run tune -- FOLDER');
const photos = (await loadFolder(givenPath(folder))).map((picture) => ({
  picture,
  inColour: quickJudgeFor(picture),
  inGrey: quickJudgeFor(inGrey(picture)),
}));
const looks: Record<string, readonly number[]> = { ...TUNED };

/** The figures that `goals` names, for one photo under the looks as they now stand. */
function figuresOf(
  photo: number,
  target: Target,
  style: Style,
  refines: boolean,
  goals: Record<string, Goal>,
): number[] {
  const { picture, inColour, inGrey } = photos[photo];
  const given = refines ? ({ quality: 'best', beamWidth: REFINING.beamWidth } as const) : {};
  const { recipe, passes } = planFor(settleTuning('viterbi', { style, ...given }, target), style, target, looks);
  const { rows } = search({ picture, onProgress: () => {} }, recipe, passes.slice(0, REFINING.passes));
  return (Object.keys(goals) as DisplayName[]).flatMap((display) => {
    const judge = isMonochrome(target) ? inGrey : inColour;
    const { colour, detail, speckle } = judge(drawRows(rows, { ...target, display }), DISPLAYS[display].lag);
    return (Object.keys(goals[display]) as (keyof Goal)[]).map((name) => ({ colour, blur: 1 - detail, speckle })[name]);
  });
}

function save(): void {
  const lines = Object.entries(looks).map(([name, numbers]) => `  '${name}': [${numbers.join(', ')}],\n`);
  const head =
    "// Made by `npm run tune`. look.ts says what the numbers are.\nimport type { Looks } from './look.js';\n\n";
  writeFileSync(
    OUTPUT,
    `${head}// biome-ignore format: one look a line\nexport const TUNED: Looks = {\n${lines.join('')}};\n`,
  );
}

function tune(target: Target, style: Style, refines: boolean, parent: DisplayName | undefined): void {
  const name = lookName(target, style, refines);
  if (!new RegExp(pattern).test(name)) return;
  const own =
    style === 'photo' ? photoGoals(target.display, target.video.hasDelay) : { [target.display]: { colour: 1 } };
  const goals = refines ? refiningGoals(own) : own;
  const parentLook = parent && looks[lookName({ ...target, display: parent }, style, refines)];
  const simpler = refines || style === 'photo' ? looks[lookName(target, refines ? style : 'faithful', false)] : START;
  looks[name] = parentLook ?? simpler;

  const meanFigures = (...kind: [Style, boolean]): number[] =>
    meanRows(photos.map((_, photo) => figuresOf(photo, target, ...kind, goals)));
  const factors = Object.values(goals).flatMap((goal) => Object.values(goal));
  const units = meanFigures(refines ? style : 'faithful', false).map((figure, at) => figure * factors[at]);
  const measure = (numbers: readonly number[], photo: number): number[] => {
    looks[name] = numbers;
    return figuresOf(photo, target, style, refines, goals).map((figure, at) => figure / units[at]);
  };
  const knobs = knobsFor({ hasLift: style === 'photo', isMonochrome: isMonochrome(target) });
  const rounds = refines ? ROUNDS.refining : parent ? ROUNDS.derived : ROUNDS.first;
  looks[name] = descend({ knobs, trials: photos.length, measure }, looks[name], rounds, SEED);
  const reached = meanFigures(style, refines).map((figure, at) => `${figure.toFixed(3)} of ${units[at].toFixed(3)}`);
  console.log(`${name}: ${reached.join(', ')}`);
  save();
}

for (const video of VIDEOS.filter(({ hasBlocks }) => !hasBlocks)) {
  for (const refines of [false, true]) {
    for (const style of ['faithful', 'photo'] as const) {
      for (const { display, parent } of MONITORS) tune({ video, display, palette: 'applewin' }, style, refines, parent);
    }
  }
}
