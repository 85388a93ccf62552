// A colour monitor smears each dot over its neighbours. This finds the dots again from a screenshot of one.
import { DISPLAYS, type DisplayName, type Target } from '../../apple2/display/displays.js';
import { DHGR } from '../../apple2/modes/dhgr.js';
import { packRow } from '../../apple2/screen/dots.js';
import { DOTS_PER_ROW, PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import { memoizeTable } from '../../basics/memoize.js';
import { colourDisplays } from './swatches.js';

/** A dot's colour depends on the dots from so many before it to so many after. */
const [BEFORE, AFTER] = [9, 8];
const WIDTH = BEFORE + 1 + AFTER;
/** A dot is judged once this many after it are chosen. The fainter ones beyond are guessed, and then learnt. */
const LAG = 3;
const GUESSED = AFTER - LAG;
const CHOSEN = WIDTH - GUESSED;
/** The search keeps the best path for each pattern of its newest few dots. */
const STATE_BITS = 5;
const STATES = 1 << STATE_BITS;
const MAX_PASSES = 4;
const TRIAL_LINES = 6;
/** The root-mean-square miss, in sRGB steps, above which a picture is not a screenshot of that display. */
const MAX_MISS = 14;
/** A line that misses by more gets no further pass once a pass has left it this share of its cost. */
const LEAST_PROGRESS = 0.8;

function mostCostOf(dots: number): number {
  return 3 * dots * MAX_MISS ** 2;
}

/** The display's colour for each `x & 3`, then each pattern of `WIDTH` dots, the leftmost in bit 0. */
function tabulate({ video, palette }: Target, display: DisplayName): Uint8Array {
  // This shift register runs through every pattern but zero, an odd count, so four laps meet each in every phase.
  const laps = 4 << WIDTH;
  const dots = new Uint8Array(Math.ceil((laps + WIDTH) / PIXELS_PER_BYTE) * PIXELS_PER_BYTE).fill(1, 0, 1);
  for (let x = WIDTH; x < dots.length; x++) dots[x] = dots[x - WIDTH] ^ dots[x - 11];
  const paint = DISPLAYS[display].painter({ ...DHGR, carrierLead: video.carrierLead }, palette);
  const rgb = paint(packRow(dots.length / PIXELS_PER_BYTE, (x) => dots[x]));
  const table = new Uint8Array(3 * laps);
  for (let x = -AFTER, window = 0; x + AFTER < dots.length; x++) {
    window = (window >> 1) | (dots[x + AFTER] << (WIDTH - 1));
    const at = 3 * (((x & 3) << WIDTH) | window);
    for (let channel = 0; x >= BEFORE && channel < 3; channel++) table[at + channel] = rgb[3 * x + channel];
  }
  return table;
}

const tableOf = memoizeTable(
  'screenshot',
  ({ video, palette }: Target, display: DisplayName) => `${video.carrierLead} ${palette} ${display}`,
  tabulate,
);

/** One Viterbi pass along a line of packed colours. With no `earlier` answer, dots are guessed to repeat as a fill's do. */
function searchLine(line: Int32Array, table: Uint8Array, earlier?: Uint8Array): { dots: Uint8Array; cost: number } {
  const steps = line.length + LAG;
  const cameFrom = new Uint8Array(steps * STATES);
  let [costs, nextCosts] = [new Float64Array(STATES).fill(Infinity, 1), new Float64Array(STATES)];
  let [paths, nextPaths] = [new Int32Array(STATES), new Int32Array(STATES)];
  for (let newest = 0; newest < steps; newest++) {
    const x = newest - LAG;
    const colour = line[Math.max(0, x)];
    let learnt = 0;
    for (let dot = 0; earlier && dot < GUESSED && newest + 1 + dot < line.length; dot++)
      learnt |= earlier[newest + 1 + dot] << dot;
    nextCosts.fill(Infinity);
    for (let move = 0; move < (newest < line.length ? 2 : 1) * STATES; move++) {
      const from = move & (STATES - 1);
      const path = (paths[from] >> 1) | ((move >> STATE_BITS) << (CHOSEN - 1));
      const ahead = earlier ? learnt : ((path >> (CHOSEN - 4)) * 0x11) & ((1 << GUESSED) - 1);
      const at = 3 * (((x & 3) << WIDTH) | (ahead << CHOSEN) | path);
      const red = table[at] - (colour >> 16);
      const green = table[at + 1] - ((colour >> 8) & 255);
      const blue = table[at + 2] - (colour & 255);
      const miss = x < 0 ? 0 : red * red + green * green + blue * blue;
      if (costs[from] + miss >= nextCosts[move >> 1]) continue;
      nextCosts[move >> 1] = costs[from] + miss;
      nextPaths[move >> 1] = path;
      cameFrom[newest * STATES + (move >> 1)] = from;
    }
    [costs, nextCosts, paths, nextPaths] = [nextCosts, costs, nextPaths, paths];
  }
  const cost = Math.min(...costs);
  const dots = new Uint8Array(steps);
  for (let newest = steps - 1, state = costs.indexOf(cost); newest >= 0; newest--) {
    dots[newest] = state >> (STATE_BITS - 1);
    state = cameFrom[newest * STATES + state];
  }
  return { dots: dots.subarray(0, line.length), cost };
}

function readLine(line: Int32Array, table: Uint8Array): { dots: Uint8Array; cost: number } {
  let best = searchLine(line, table);
  for (let pass = 1; pass < MAX_PASSES && best.cost > 0; pass++) {
    const next = searchLine(line, table, best.dots);
    const isSettled = next.dots.every((dot, x) => dot === best.dots[x]);
    const isHopeless = next.cost > Math.max(mostCostOf(line.length), LEAST_PROGRESS * best.cost);
    best = next;
    if (isSettled || isHopeless) break;
  }
  return best;
}

/** About how many colours a line has. */
function variety(line: Int32Array): number {
  const met = new Uint8Array(1 << 12);
  let count = 0;
  for (const colour of line) {
    const hash = Math.imul(colour, 0x9e3779b1) >>> 20;
    count += 1 - met[hash];
    met[hash] = 1;
  }
  return count;
}

/** If some display would draw these lines of packed colours, gives the function that finds the dots of each. */
export function screenshotReader(lines: Int32Array[], target: Target): ((line: Int32Array) => Uint8Array) | undefined {
  // A blank line suits every display, so the busiest are tried.
  const busiest = lines.map((line) => ({ line, colours: variety(line) })).sort((a, b) => b.colours - a.colours);
  const trial = busiest.slice(0, TRIAL_LINES);
  let best: Uint8Array | undefined;
  let least = mostCostOf(DOTS_PER_ROW * trial.length);
  for (const display of colourDisplays()) {
    const table = tableOf(target, display);
    const cost = trial.reduce((sum, { line }) => (sum < least ? sum + readLine(line, table).cost : sum), 0);
    if (cost < least) [best, least] = [table, cost];
    if (cost === 0) break;
  }
  return best && ((line) => readLine(line, best).dots);
}
