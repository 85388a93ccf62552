// Improves the palette by changing one colour at a time. What is not worth changing stays as the band above had it.
import { gridLab, levelsOfColour, nearestColour, scaled, squared, vectorAt } from './colour';
import { gainOfTrial, keepTrial, kept, mixAll } from './mixing';
import { colours, ENTRIES, entryOf, readPalette, setEntry } from './palette';
import { swatchCells, swatchCount, swatchWeights } from './swatches';

let seed: u32 = 0;
let totalCost: f32 = 0;
/** Roughly what it would cost to lose each entry. */
const worths = new StaticArray<f32>(ENTRIES);

/** From 0 up to 1. */
function random(): f32 {
  seed = seed * 1664525 + 1013904223;
  return <f32>(seed >> 8) / <f32>(1 << 24);
}

function randomBelow(limit: i32): i32 {
  return <i32>(random() * <f32>limit);
}

function appraise(): void {
  totalCost = 0;
  worths.fill(0);
  for (let swatch = 0; swatch < swatchCount; swatch++) {
    const used = kept.entries[swatch];
    const share = swatchWeights[swatch] / <f32>popcnt(used);
    for (let rest = used; rest; rest &= rest - 1) worths[ctz(rest)] += share;
    totalCost += kept.costs[swatch];
  }
  for (let entry = 0; entry < ENTRIES; entry++) {
    const lab = vectorAt(gridLab, colours[entry]);
    let gap = f32.MAX_VALUE;
    for (let other = 0; other < ENTRIES; other++) {
      const distance = squared(f32x4.sub(lab, vectorAt(gridLab, colours[other])));
      if (other !== entry && distance < gap) gap = distance;
    }
    worths[entry] *= gap;
  }
}

/** The least useful of a few entries. */
function spareEntry(locked: i32): i32 {
  let spare = locked + randomBelow(ENTRIES - locked);
  for (let draw = 0; draw < 5; draw++) {
    const entry = locked + randomBelow(ENTRIES - locked);
    if (worths[entry] < worths[spare]) spare = entry;
  }
  return spare;
}

/** A colour of the grid about `levels`, up to `spread` away in each channel. */
function colourNear(levels: v128, spread: f32): i32 {
  const offset = f32x4.sub(f32x4(random(), random(), random(), 0), f32x4.splat(0.5));
  return nearestColour(f32x4.add(levels, scaled(offset, 2 * spread)));
}

/** A colour for a swatch, chosen by how badly it is served. */
function neededColour(): i32 {
  let swatch = 0;
  for (let rest = random() * totalCost - kept.costs[0]; rest > 0 && swatch < swatchCount - 1; )
    rest -= kept.costs[++swatch];
  const cell = <i32>swatchCells[swatch];
  return colourNear(scaled(f32x4(<f32>(cell >> 10), <f32>((cell >> 5) & 31), <f32>(cell & 31), 0), 0.5), 0.7);
}

/** Tries so many changes, to all but the first `locked` entries. One is kept if it saves `leastGain` of the cost. */
export function fitPalette(trials: i32, locked: i32, leastGain: f32, firstSeed: u32): void {
  seed = firstSeed * 0x9e3779b9;
  readPalette();
  mixAll();
  appraise();
  for (let trial = 0; trial < trials; trial++) {
    // A jump takes a spare entry to where one is needed. A nudge moves any entry by a level.
    const isJump = random() < 0.5;
    const entry = isJump ? spareEntry(locked) : locked + randomBelow(ENTRIES - locked);
    const before = <i32>colours[entry];
    const colour = isJump ? neededColour() : colourNear(levelsOfColour(before), 0.9);
    if (entryOf(colour) >= 0) continue;
    setEntry(entry, colour);
    if (gainOfTrial(entry) > leastGain * totalCost) {
      keepTrial();
      appraise();
    } else {
      setEntry(entry, before);
    }
  }
}
