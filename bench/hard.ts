// How the kinds of picture that are hardest to convert come out: npm run bench:hard
import { convert } from '../src/main/library.js';
import * as hard from '../test/support/hard-pictures.js';
import { judgeFor } from './quality/judge.js';
import { loadPicture } from './quality/pictures.js';
import { printTable, type Row } from './support/measure.js';

const rows: Row[] = [];
for (const options of [{}, { style: 'faithful' }, { mode: 'dhgr' }, { mode: 'dhgr', style: 'faithful' }] as const) {
  const shown = async (picture: Promise<Buffer>): ReturnType<typeof hard.rasterOf> =>
    hard.rasterOf(await (await convert(await picture, options)).file('png'));
  const judge = judgeFor(await loadPicture(await hard.dimPhoto()));
  const onWhite = hard.faultsOfLines(await shown(hard.lines()), 100);
  const onBlack = hard.faultsOfLines(await shown(hard.lines('#c0c0c0', 'black')), 0);
  rows.push({
    options: String(new URLSearchParams(options as Record<string, string>)) || 'default',
    'dim photo: detail': judge(await shown(hard.dimPhoto())).detail.toFixed(2),
    'yellow: lightest L*': hard.yellowSteps(await shown(hard.ramps()))[6].lightness.toFixed(0),
    'marks in their hue': `${Math.round(100 * hard.shareOfMarksKept(await shown(hard.marks())))}%`,
    'lines: worst chroma on white, on black': `${onWhite.chroma.toFixed(0)}, ${onBlack.chroma.toFixed(0)}`,
    'broken rows': onWhite.breaks + onBlack.breaks,
  });
}
printTable(rows);
