import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ByteSearch } from '../../../src/core/cells/byte-search.js';
import { cellColours, pictureOf } from '../../../src/core/cells/colour.js';
import { cellModelFor } from '../../../src/core/cells/model.js';
import { FREE } from '../../../src/core/cells/pins.js';
import { RowErrors } from '../../../src/core/cells/row-errors.js';
import { Shortlist } from '../../../src/core/cells/shortlist.js';
import { painterFor } from '../../../src/core/display/displays.js';
import { KERNELS } from '../../../src/core/dither/kernels.js';
import { paint, targetOf } from '../pictures.js';

const COLUMNS = 6;
const CELLS = 7 * COLUMNS;
const TARGETS = ['hgr', 'dhgr'].flatMap((video) =>
  ['ntsc', 'rgb', 'mono'].map((display) => targetOf({ video, display })),
);
const bytes = (length) => fc.uint8Array({ minLength: length, maxLength: length });

function searchFor(target, picture, taps, eye) {
  const model = cellModelFor(target);
  const search = new ByteSearch(model, new RowErrors(model, CELLS, taps, eye));
  search.pins = {
    bits: new Int8Array(CELLS).fill(FREE),
    palettes: new Int8Array(COLUMNS).fill(model.palettes > 1 ? FREE : 0),
  };
  search.errors.aim(cellColours(picture, model), undefined, () => true);
  return search;
}

const costOf = (search, row, columns) =>
  Array.from({ length: columns }, (_, at) => search.advance(row, at)).reduce((a, b) => a + b);

it.each(TARGETS)('the search sees what the $display display shows in $video', (target) => {
  const property = fc.property(bytes(COLUMNS), (random) => {
    const row = target.video === 'hgr' ? random : random.map((byte) => byte & 0x7f);
    const rgb = painterFor(target)(row);
    const search = searchFor(target, pictureOf({ width: rgb.length / 3, height: 1, rgb }), [], {
      lightBlur: 0,
      colourBlur: 0,
      dark: 1,
    });
    // Only NTSC reaches past the window.
    expect(Math.sqrt(costOf(search, row, COLUMNS + 1) / CELLS)).toBeLessThan(target.display === 'ntsc' ? 0.06 : 1e-6);
  });
  fc.assert(property, { seed: 1 });
});

it.each(TARGETS)('cutting branches loses none of the best bytes in $video on $display', (target) => {
  const { dotsPerCell, palettes, reach } = cellModelFor(target);
  const property = fc.property(bytes(COLUMNS), bytes(CELLS * 3), (random, source) => {
    const row = random.map((byte) => byte % (128 * palettes));
    const picture = paint(
      1,
      (dot) => source.subarray(3 * Math.floor(dot / dotsPerCell)).slice(0, 3),
      CELLS * dotsPerCell,
    );
    const search = searchFor(target, picture, KERNELS.jarvis, { lightBlur: 0.6, colourBlur: 0.7, dark: 0.05 });
    const costs = Array.from({ length: 128 * palettes }, (_, byte) => costOf(search, row.with(2, byte), 4));
    const shortlist = new Shortlist(5);
    search.explore(row, 2, { context: row, overrun: 7 - reach }, shortlist, costOf(search, row, 2));
    const best = costs.toSorted((a, b) => a - b).slice(0, 5);
    expect(shortlist.bytes.map((byte) => costs[byte])).toEqual(best.map((cost) => expect.closeTo(cost, 6)));
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
