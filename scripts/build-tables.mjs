// Converts a photo and a drawing in the common modes, and saves the tables that this made.
import { readFileSync } from 'node:fs';
import { convert } from '../dist/main/library.js';
import { saveTables } from '../dist/runner/saved-tables.js';

const photo = readFileSync(new URL('../samples/astronaut.jpg', import.meta.url));
const drawing = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="9" fill="gold"/></svg>',
);

for (const picture of [photo, drawing]) {
  await convert(picture, { mode: 'hgr' });
  await convert(picture, { mode: 'dhgr' });
  await convert(picture, { mode: 'sprite', width: 28, height: 24 });
}
saveTables();
