import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it, onTestFinished } from 'vitest';
import { flat, png, QUARTERS_SVG, quarters } from '../support/pictures.js';
import { decode, refusal } from './decoding.js';
import { colourAt, coveredPart, expectQuarters, pictureOf, prepare } from './helpers.js';

const rooted = (attributes: string) => QUARTERS_SVG.replace('viewBox="0 0 64 48"', attributes);
const boxed = (attributes: string) => rooted(`viewBox="0 0 64 48" ${attributes}`);
const holding = (content: string) => Buffer.from(QUARTERS_SVG.replace(/<rect.*\/>/, content));
const imageOf = (address: string) => `<image width="64" height="48" href="${address}"/>`;

it.each([
  ['a byte-order mark', `\ufeff${QUARTERS_SVG}`],
  ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${QUARTERS_SVG}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${QUARTERS_SVG}`, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${boxed('id="é"')}`, 'latin1')],
  ['a long comment first', `\n<?xml version="1.0"?><!-- ${'<b> '.repeat(2000)}-->${QUARTERS_SVG}`],
  ['entities', `<!DOCTYPE svg [<!ENTITY red "#f00">]>${QUARTERS_SVG.replace('rgb(255,0,0)', '&red;')}`],
  ['no size', rooted('')],
  ['no view box', rooted('width="64" height="48"')],
  ['only a width', boxed('width="3in"')],
  ['a size in percent', boxed('width="100%" height="100%"')],
  ['a tiny size', boxed('width=".4" height=".3"')],
  ['an enormous size', boxed('width="4e9" height="3e9"')],
])('draws an SVG with %s, sharply', async (_, document) => {
  const picture = await pictureOf(Buffer.from(document));
  expectQuarters(picture);
  expect(coveredPart(picture)).toEqual([12, 0, 256, 192]);
  expect([colourAt(picture, 278, 94), colourAt(picture, 281, 94)].flat()).toEqual([255, 0, 0, 0, 255, 0]);
});

it('draws an embedded picture, within the pixel limit', async () => {
  const document = holding(imageOf(`data:image/png;base64,${(await png(quarters())).toString('base64')}`));
  expectQuarters(await pictureOf(document));
  await expect(prepare(document, {}, {}, { maxPixels: 3000 })).rejects.toMatchObject({ code: 'too-many-pixels' });
});

it('loads nothing from files or servers', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'hgrd-svg-'));
  const white = await png(flat([255, 255, 255]));
  await writeFile(join(folder, 'white.png'), white);
  await writeFile(join(folder, 'words.txt'), 'WWWWWWWW');
  let requests = 0;
  const server = createServer((_, response) => response.end(white)).on('connection', () => requests++);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(async () => {
    server.close();
    await rm(folder, { recursive: true });
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const { picture, warnings } = await prepare(
    holding(
      `<style>@import url(${origin}/style.css);</style>
      ${[`${origin}/white.png`, `file://${folder}/white.png`, `${folder}/white.png`].map(imageOf).join('')}
      <text y="30" fill="white"><include xmlns="http://www.w3.org/2001/XInclude" href="file://${folder}/words.txt" parse="text"><fallback/></include></text>`,
    ),
  );
  expect(picture.rgba.some(Boolean)).toBe(false);
  expect(warnings.map(({ code }) => code)).toEqual(['external-content']);

  const entity = `<!DOCTYPE svg [<!ENTITY words SYSTEM "file://${folder}/words.txt">]>`;
  const drawn = pictureOf(Buffer.from(entity + holding('<text y="30" fill="white">&words;</text>')));
  const outcome = await drawn.then(
    ({ rgba }) => (rgba.some(Boolean) ? 'drawn' : 'blank'),
    ({ code }) => code,
  );
  expect(['blank', 'damaged-picture']).toContain(outcome);
  expect(requests).toBe(0);
});

it('refuses an SVGZ that unpacks without end', async () => {
  const packed = gzipSync(Buffer.concat([Buffer.from(QUARTERS_SVG), Buffer.alloc(40e6, ' ')]));
  await expect(prepare(packed)).rejects.toMatchObject({ code: 'file-too-large' });
});

it.each([
  [/100000 elements/, '<g/>'.repeat(100_000)],
  [/10 MiB of markup/, `<path d="M0 0${' 1'.repeat(5.3e6)}"/>`],
])('refuses an SVG past a limit: %s', async (detail, content) => {
  await expect(decode(holding(content))).rejects.toEqual(refusal('too-complex', detail));
});

it("passes on the XML parser's reason", async () => {
  await expect(decode(holding('<g><rect></g>'))).rejects.toEqual(
    refusal('damaged-picture', /^The SVG is not well.*mismatch/),
  );
});
