// Judges the palette by how well it mixes each swatch, not by how near its nearest colour is. A palette that is judged
// by nearness shrinks to the middle of the colours, and then the dither cannot reach the rest: the picture posterises.
import { gridLab, scaled, setVector, squared, vectorAt } from './colour';
import { colours, nearestEntry } from './palette';
import { MAX_SWATCHES, swatchCount, swatchLab, swatchWeights } from './swatches';

/** A mixture is this many pixels, each chosen to make up for those before it. One vector holds a figure for each. */
const STEPS = 4;
/** What grain costs, beside a mixture of the wrong colour. */
const GRAIN_WEIGHT: f32 = 0.28;
/** A mixture that is too light or too dark is what shows as a band where the palette changes. */
const MISS_LIGHT: f32 = 1.25;
/** A miss costs this much more where one colour is all that is used, for that is a posterised patch. */
const FLAT_WEIGHT: f32 = 2.5;
/** For each swatch: the three channels of what each step aimed at, and the squared distances at which they hit. */
const AIM_VECTORS = 4;

/** How each swatch is mixed. */
class Mixtures {
  readonly aims: usize = heap.alloc(16 * AIM_VECTORS * MAX_SWATCHES);
  /** A bit for each entry that is used. */
  readonly entries: StaticArray<i32> = new StaticArray<i32>(MAX_SWATCHES);
  readonly costs: StaticArray<f32> = new StaticArray<f32>(MAX_SWATCHES);
}

export const kept = new Mixtures();
const tried = new Mixtures();
/** The swatches that the last trial mixed anew. */
const affected = new StaticArray<i32>(MAX_SWATCHES);
let affectedCount = 0;
/** For each affected swatch, what its mixture lacks so far, and its grain. */
const errors = heap.alloc(16 * MAX_SWATCHES);

/** All the swatches take each step together, so that the processor need not wait for one's last step. */
function mixAffected(): void {
  const aims = tried.aims;
  const entries = tried.entries;
  const costs = tried.costs;
  for (let index = 0; index < affectedCount; index++) {
    setVector(errors, index, f32x4.splat(0));
    entries[index] = 0;
    costs[index] = 0;
  }
  for (let step = 0; step < STEPS; step++) {
    for (let index = 0; index < affectedCount; index++) {
      const wanted = vectorAt(swatchLab, affected[index]);
      const aim = f32x4.add(wanted, vectorAt(errors, index));
      const entry = nearestEntry(aim);
      const shown = vectorAt(gridLab, colours[entry]);
      const error = f32x4.sub(aim, shown);
      const at = aims + 16 * AIM_VECTORS * index + 4 * step;
      v128.store_lane<f32>(at, aim, 0);
      v128.store_lane<f32>(at, aim, 1, 16);
      v128.store_lane<f32>(at, aim, 2, 32);
      store<f32>(at, squared(error), 48);
      setVector(errors, index, error);
      entries[index] |= 1 << entry;
      costs[index] += squared(f32x4.sub(wanted, shown));
    }
  }
  for (let index = 0; index < affectedCount; index++) {
    const miss = squared(f32x4.mul(scaled(vectorAt(errors, index), 1.0 / <f32>STEPS), f32x4(MISS_LIGHT, 1, 1, 0)));
    const flatness: f32 = popcnt(entries[index]) === 1 ? FLAT_WEIGHT : 1;
    costs[index] = swatchWeights[affected[index]] * (flatness * miss + (GRAIN_WEIGHT * costs[index]) / <f32>STEPS);
  }
}

/** Makes the last trial's mixtures the ones to beat. */
export function keepTrial(): void {
  for (let index = 0; index < affectedCount; index++) {
    const swatch = affected[index];
    for (let part = 0; part < AIM_VECTORS; part++) {
      setVector(kept.aims, AIM_VECTORS * swatch + part, vectorAt(tried.aims, AIM_VECTORS * index + part));
    }
    kept.entries[swatch] = tried.entries[index];
    kept.costs[swatch] = tried.costs[index];
  }
}

export function mixAll(): void {
  for (affectedCount = 0; affectedCount < swatchCount; affectedCount++) affected[affectedCount] = affectedCount;
  mixAffected();
  keepTrial();
}

/** How much the cost has fallen, now that this entry has a new colour. Only the mixtures that it can change are made again. */
export function gainOfTrial(entry: i32): f32 {
  const lab = vectorAt(gridLab, colours[entry]);
  const light = v128.shuffle<f32>(lab, lab, 0, 0, 0, 0);
  const red = v128.shuffle<f32>(lab, lab, 1, 1, 1, 1);
  const yellow = v128.shuffle<f32>(lab, lab, 2, 2, 2, 2);
  const aims = kept.aims;
  const entries = kept.entries;
  let count = 0;
  for (let swatch = 0; swatch < swatchCount; swatch++) {
    const one = f32x4.sub(vectorAt(aims, AIM_VECTORS * swatch), light);
    const two = f32x4.sub(vectorAt(aims, AIM_VECTORS * swatch + 1), red);
    const three = f32x4.sub(vectorAt(aims, AIM_VECTORS * swatch + 2), yellow);
    const distances = f32x4.add(f32x4.add(f32x4.mul(one, one), f32x4.mul(two, two)), f32x4.mul(three, three));
    const isNearer = v128.any_true(f32x4.lt(distances, vectorAt(aims, AIM_VECTORS * swatch + 3)));
    affected[count] = swatch;
    count += i32(isNearer) | ((entries[swatch] >> entry) & 1);
  }
  affectedCount = count;
  mixAffected();
  let gain: f32 = 0;
  for (let index = 0; index < count; index++) gain += kept.costs[affected[index]] - tried.costs[index];
  return gain;
}
