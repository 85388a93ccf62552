import type { CellModel, Solid } from '../cells/model.js';

/** A colour as shares of white and of two neighbouring hues; black makes up the rest. */
export interface Mixture {
  readonly white: number;
  readonly hues: readonly { readonly solid: Solid; readonly share: number }[];
}

function turn(from: Solid, toFirst: number, toSecond: number): number {
  return from.colour[1] * toSecond - from.colour[2] * toFirst;
}

/** Violet, green, orange and blue: the fills that light a run of half a cycle. */
function purestHues({ solids, cycle }: CellModel): Solid[] {
  const half = cycle / 2;
  return solids.filter(({ bits }) => bits >> half === (~bits & ((1 << half) - 1)) && cycle > 1);
}

/** Makes a function that splits a colour into solid colours. Out of gamut, shares fall below 0 or add up to over 1. */
export function mixerFor(model: CellModel): (light: number, first: number, second: number) => Mixture {
  const hues = purestHues(model);
  // Opposite hues have opposite bits in one palette; any other two are neighbours.
  const sectors = hues.flatMap((from) =>
    hues
      .filter((to) => to.palette !== from.palette || (to.bits & from.bits) !== 0)
      .map((to) => ({ from, to, area: turn(from, to.colour[1], to.colour[2]) }))
      .filter(({ area }) => area > 0),
  );
  return (light, first, second) => {
    for (const { from, to, area } of sectors) {
      const fromShare = -turn(to, first, second) / area;
      const toShare = turn(from, first, second) / area;
      if (fromShare < 0 || toShare < 0) continue;
      return {
        white: light - fromShare * from.colour[0] - toShare * to.colour[0],
        hues: [
          { solid: from, share: fromShare },
          { solid: to, share: toShare },
        ],
      };
    }
    return { white: light, hues: [] };
  };
}
