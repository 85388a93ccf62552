// A colour monitor dims and tints short runs, so what to ask of the matrix for each colour is found by trial.

import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import { memoizeTable } from '../../basics/memoize.js';
import type { Picture, Rgb } from '../../basics/picture.js';
import { type Aim, isMonochrome, keyOfAim, opponentOf } from '../colours/aim.js';
import { type Fill, HGR_HUES, meanOfFill } from '../colours/fills.js';
import { windowOf } from '../colours/survey.js';
import { colourTables, TABLE_WHITE } from '../colours/tables.js';
import { prepare } from '../prepare/prepare.js';
import { bayerThresholds, coverage, DELAY_PERIOD, delayFor } from './pattern.js';

/** Levels of each of red, green and blue that are measured, evenly spaced in the square root of light. */
const LEVELS = 7;
const STRIDES = [1, LEVELS, LEVELS * LEVELS];
const TILE = 8;
const ROUNDS = 12;
const GAIN = 0.4;
const DHGR_HUES = { violet: 0x99, green: 0x66, blue: 0x33, orange: 0xcc };

/** The mean colour that the display shows for a wide area of one request. */
function shownFor(request: Float32Array, aim: Aim, thresholdAt: (x: number, y: number) => number): number[] {
  const { video } = aim;
  const { shown, historyBits, phases } = colourTables(aim, windowOf(video).reach);
  const { bits, delayBits } = windowOf(video);
  const width = TILE * (video.hasDelay ? 2 : 4);
  const delays = Array.from({ length: DELAY_PERIOD }, (_, y) => (video.hasDelay ? delayFor(request, 0, 1, y) : 0));
  const mean = [0, 0, 0];
  for (const delay of new Set(delays)) {
    const weight = delays.filter((other) => other === delay).length / (DELAY_PERIOD * TILE * width * TABLE_WHITE);
    const lanes = [0, 1, 2, 3].map((x) => coverage(request, 0, x, delay, video));
    for (let y = 0; y < TILE; y++) {
      // The tile repeats, so one lap and a window's length score every sample.
      for (let x = 0, earlier = 0; x < width + bits; x++) {
        const bit = Number(lanes[x & 3] > thresholdAt(x, y));
        const history = ((earlier << delayBits) | (3 * delay)) & ((1 << historyBits) - 1);
        const at = 8 * (((x % phases) << historyBits) | history) + bit;
        for (let channel = 0; x >= bits && channel < 3; channel++) mean[channel] += weight * shown[at + 2 * channel];
        earlier = (earlier << 1) | bit;
      }
    }
  }
  return mean;
}

/** The change of request that would change the colour by this much, if the display mixed its fills as light mixes. */
function requestSolver(aim: Aim): (colour: readonly number[]) => Rgb {
  const hues = aim.video.hasDelay ? HGR_HUES : DHGR_HUES;
  const axis = (from: Fill, to: Fill): number[] => {
    const [start, end] = [from, to].map((fill) => opponentOf(meanOfFill(fill, aim)));
    return end.map((level, channel) => (level - start[channel]) / 2);
  };
  const [violet, blue] = [axis(hues.green, hues.violet), axis(hues.orange, hues.blue)];
  const area = violet[1] * blue[2] - violet[2] * blue[1];
  return ([luma, red, yellow]) => {
    const [first, second] = [(red * blue[2] - yellow * blue[1]) / area, (violet[1] * yellow - violet[2] * red) / area];
    return [luma - first * violet[0] - second * blue[0], first, second];
  };
}

/** The request for each measured colour. */
const latticeFor: (aim: Aim) => Float32Array = memoizeTable('lattice', keyOfAim, (aim) => {
  const dots = aim.video.dotsPerByte / PIXELS_PER_BYTE;
  const rgba = new Float32Array(LEVELS ** 3 * dots * 4).map(
    (_, at) => ((Math.floor(at / 4 / dots / LEVELS ** (at % 4)) % LEVELS) / (LEVELS - 1)) ** 2,
  );
  const { wanted } = prepare({ width: dots * LEVELS ** 2, height: LEVELS, rgba }, { aim });
  const [solve, thresholdAt] = [requestSolver(aim), bayerThresholds(TILE, aim)];
  const lattice = new Float32Array(3 * LEVELS ** 3);
  for (let node = 0; node < LEVELS ** 3; node++) {
    const goal = [...wanted.subarray(4 * node, 4 * node + 3)];
    const request = lattice.subarray(3 * node, 3 * node + 3);
    request.set(solve(goal));
    for (let round = 0; round < ROUNDS; round++) {
      const miss = solve(shownFor(request, aim, thresholdAt).map((level, channel) => goal[channel] - level));
      for (let channel = 0; channel < 3; channel++) request[channel] += GAIN * miss[channel];
    }
  }
  return lattice;
});

/** The request for each sample of a picture. Call it before preparing the picture, as it may use the kernel. */
export function requestsFor({ rgba }: Picture, aim: Aim): Float32Array {
  const stride = (4 * aim.video.dotsPerByte) / PIXELS_PER_BYTE;
  const requests = new Float32Array((3 * rgba.length) / stride);
  const lattice = isMonochrome(aim) ? undefined : latticeFor(aim);
  const [light, parts] = [new Float32Array(3), new Float32Array(3)];
  for (let from = 0, to = 0; from < rgba.length; from += stride, to += 3) {
    let lowest = 0;
    for (let channel = 2; channel >= 0; channel--) {
      light[channel] = Math.max(0, (rgba[from + channel] + rgba[from + stride - 4 + channel]) / 2);
      const level = Math.min(LEVELS - 2, Math.floor(Math.sqrt(light[channel]) * (LEVELS - 1)));
      parts[channel] = (light[channel] * (LEVELS - 1) ** 2 - level * level) / (2 * level + 1);
      lowest = lowest * LEVELS + level;
    }
    if (!lattice) requests[to] = opponentOf(light)[0];
    // From the cell's darkest corner to its lightest, the largest part first, so that a grey is made only of greys.
    for (let turn = 0, node = lowest, before = 1; lattice && turn < 4; turn++) {
      const axis = parts[0] >= parts[1] && parts[0] >= parts[2] ? 0 : parts[1] >= parts[2] ? 1 : 2;
      const part = Math.max(0, parts[axis]);
      for (let channel = 0; channel < 3; channel++)
        requests[to + channel] += (before - part) * lattice[3 * node + channel];
      before = part;
      parts[axis] = -1;
      node += STRIDES[axis];
    }
  }
  return requests;
}
