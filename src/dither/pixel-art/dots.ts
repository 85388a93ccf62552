import type { Video } from '../../apple2/modes/mode.js';
import { packRow } from '../../apple2/screen/dots.js';
import { litBy } from './swatches.js';

function mismatches(row: Uint8Array, column: number, dots: Uint8Array, video: Video): number {
  const shown = video.dotsOf(row, column);
  let count = 0;
  for (let dot = 0; dot < video.dotsPerByte; dot++)
    count += ((shown >> dot) & 1) ^ dots[column * video.dotsPerByte + dot];
  return count;
}

/** The bytes whose dots are nearest to these: exactly them, if a screen can show them. */
export function encodeDots(dots: Uint8Array, video: Video): Uint8Array {
  const columns = dots.length / video.dotsPerByte;
  if (!video.hasDelay) return packRow(columns, (x) => dots[x]);
  const row = packRow(columns, (x) => dots[2 * x]);
  const delayed = packRow(
    columns,
    (x) => dots[2 * x + 1],
    () => 1,
  );
  for (let column = 0; column < columns; column++) {
    const [plain, plainMisses] = [row[column], mismatches(row, column, dots, video)];
    row[column] = delayed[column];
    if (mismatches(row, column, dots, video) >= plainMisses) row[column] = plain;
  }
  return row;
}

/** A row of bytes for two rows of blocks, from their colour numbers. */
export function encodeBlocks(numbers: Uint8Array, video: Video): Uint8Array {
  const columns = numbers.length / 2;
  const line = new Uint8Array(columns);
  // Auxiliary memory holds a colour under another number, so each block's is found by the dots that it makes.
  const nibbleOf = (number: number, column: number): number => {
    const wanted = [0, 1, 2, 3].reduce(
      (bits, dot) => bits | (litBy(number, column * video.dotsPerByte + dot, video) << dot),
      0,
    );
    line[column] = 0;
    while ((video.dotsOf(line, column) & 15) !== wanted) line[column]++;
    return line[column];
  };
  return line.map(
    (_, column) => nibbleOf(numbers[column], column) | (nibbleOf(numbers[columns + column], column) << 4),
  );
}
