import { describe, expect, it } from 'vitest';
import type { Bitmap } from '../../src/edit/source.js';
import { makeFixtures, QUARTER_COLOURS } from '../support/pictures.js';
import { decode, expectColour, expectColours, pixelAt, refusal } from './decoding.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const fixtures = await makeFixtures();
const svg = (content: string, attributes = 'xmlns="http://www.w3.org/2000/svg"') =>
  Buffer.from(`<svg ${attributes} viewBox="0 0 128 96">${content}</svg>`);
const quarter = (index: number, attributes: string) =>
  `<rect x="${64 * (index & 1)}" y="${48 * (index >> 1)}" width="64" height="48" ${attributes}/>`;
const embedded = (type: string, bytes: Uint8Array) =>
  svg(`<image width="128" height="96" href="data:${type};base64,${Buffer.from(bytes).toString('base64')}"/>`);

/** Left, top, right and bottom of what is mostly opaque. */
function inkOf(bitmap: Bitmap) {
  const inked = Array.from({ length: 128 * 96 }, (_, at) => [at % 128, at >> 7]).filter(
    ([x, y]) => pixelAt(bitmap, x, y)[3] > 127,
  );
  const [xs, ys] = [0, 1].map((axis) => inked.map((point) => point[axis]));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

describe('CSS', () => {
  it('fills in variables, each within its scope', async () => {
    const sheet = `:root{--ink:red;--same:var(--ink)} @media (prefers-color-scheme: dark){:root{--ink:gray}}
      g.cold > rect{--ink:blue} .inked{fill:var(--ink)}`;
    const picture = await decode(
      svg(`<style>${sheet}</style>${quarter(0, 'fill="var(--same)"')}
        <g style="--ink:lime">${quarter(1, 'class="inked"')}</g><g class="cold">${quarter(2, 'class="inked"')}</g>
        ${quarter(3, 'style="fill:var(--none, rgb(255, 255, 255))"')}`),
    );
    expectColours(picture);
    expect(picture.warnings).toEqual([]);
  });

  it.each([
    'rect{fill:var(--red)} rect:first-child{fill:blue}',
    'g+g rect,rect+rect{fill:var(--red)} rect{fill:blue}',
    'svg>rect{fill:var(--red)} g>*{fill:blue}',
    '#r{fill:var(--red)} rect{fill:blue!important}',
    'rect:not(#other){fill:blue} .b.b{fill:var(--red)}',
    'rect:not(:focus),a::before{fill:blue} :where(#r),rect:hover{fill:var(--red)}',
    '[class^=w]{fill:blue} g:has(circle) .b{fill:var(--red)}',
    '.w\\/2{fill:blue} rect{fill:var(--red)}',
    '.a rect{fill:blue;fill:nonsense} .a+rect{fill:var(--red)}',
    'a{content:"}"} rect{FILL:blue} @layer base{#r{fill:var(--red)}}',
    '@layer low,high; @layer high{*{fill:blue}} @layer low{#r{fill:var(--red)}}',
    'rect{fill:blue}</style><style media="print">#r{fill:var(--red)}',
  ])('gives the colour that a browser does: %s', async (sheet) => {
    const shapes = `<g class="a">${quarter(0, 'id="r" class="w/2 b"')}</g>`;
    const picture = await decode(svg(`<style>.a{--red:red} ${sheet}</style>${shapes}`));
    expectColour(pixelAt(picture, 9, 9), BLUE);
    expect(picture.warnings).toEqual([]);
  });

  it('draws a file with a class for each of thousands of shapes', async () => {
    const indexes = [...Array(2400).keys()];
    const sheet = indexes.map((index) => `.c${index}{fill:rgb(${QUARTER_COLOURS[index % 4]})}`);
    const shapes = indexes.map((index) => quarter(index % 4, `class="c${index}"`));
    expectColours(await decode(svg(`<style>${sheet.join('')}</style>${shapes.join('')}`)));
  });

  it('hands a variable from a use to what it draws', async () => {
    const content = `<defs>${quarter(0, 'id="a" fill="var(--ink, red)"')}</defs><use href="#a" style="--ink:blue"/>`;
    expectColour(pixelAt(await decode(svg(content)), 9, 9), BLUE);
  });

  it.each([
    ['oklch(0.628 0.2577 29.23)', RED],
    ['lab(87.82 -79.27 80.99)', GREEN],
    ['color(display-p3 0.9175 0.2003 0.1386)', RED],
    ['light-dark(rgb(0, 0, 255), var(--dark, black))', BLUE],
    ['color-mix(in srgb, red 25%, blue)', [64, 0, 191]],
  ])('draws %s', async (colour, expected) => {
    const picture = await decode(
      svg(`<style>@layer a{.a{fill:${colour}}}</style>${quarter(0, 'class="a"')}${quarter(1, `fill="${colour}"`)}`),
    );
    for (const x of [9, 99]) expectColour(pixelAt(picture, x, 9), expected, 1);
    expect(picture.warnings).toEqual([]);
  });

  it.each([
    ['style="background-color: White"', '', WHITE],
    [
      'id="chart"',
      '<style>#chart{--paper:#0000ff80;background:var(--paper)} rect{background:red}</style>',
      [...BLUE, 128],
    ],
    ['style="enable-background:new"', '', [0, 0, 0, 0]],
  ])("draws the root's background: %s", async (attributes, sheet, behind) => {
    expectColours(await decode(svg(sheet + quarter(0, 'fill="red"'), attributes)), [RED, behind, behind, behind]);
  });

  it("leaves a doctype's entities to work", async () => {
    const document = svg(`${quarter(0, 'style="&ink;"')}`, 'xmlns="&ns;" style="background:blue"');
    const doctype = '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY ink "fill:red">]>';
    expectColours(await decode(Buffer.from(doctype + document)), [RED, BLUE, BLUE, BLUE]);
  });
});

describe('embedded pictures', () => {
  it.each([
    ['lossy.webp', 'image/webp'],
    ['still.gif', 'image/gif'],
    ['paint.bmp', 'image/bmp'],
    ['baseline.jpg', 'img/png'],
  ])('draws %s, called %s', async (name, type) => {
    const picture = await decode(embedded(type, fixtures[name]));
    expectColours(picture, QUARTER_COLOURS, 6);
    expect(picture.warnings).toEqual([]);
  });

  it('names one that is damaged', async () => {
    const { warnings } = await decode(embedded('image/png', fixtures['plain.png'].subarray(0, 99)));
    expect(warnings).toEqual([refusal('not-drawn', /embedded picture/)]);
  });
});

it('draws an SVG that was copied out of a web page as it does the strict one', async () => {
  const text = (words: string) => `<text id="a" y="40" font-size="24">${words}</text>`;
  const loose = await decode(
    svg(`${text('&eacute;&nbsp;& <![CDATA[&lt]]>')}<use xlink:href="#a" y="40" ink:label=""/>`, ''),
  );
  const strict = await decode(svg(`${text('é\u00a0&amp; &amp;lt')}<use href="#a" y="40"/>`));
  expect(inkOf(strict)[3]).toBeGreaterThan(70);
  expect(Buffer.from(loose.data).equals(strict.data)).toBe(true);
});

describe('lettering', () => {
  it('sets text along a path, on its left side', async () => {
    const content =
      '<path id="p" d="M64 0a200 200 0 0 1 0 96" fill="none"/><text font-size="20"><textPath href="#p">HHHHH</textPath></text>';
    const picture = await decode(svg(content));
    expectColour(inkOf(picture), [65, 1, 84, 70], 5);
    expect(picture.warnings).toEqual([refusal('not-drawn', /text on a path/)]);
  });

  it("sets a foreignObject's words in its box, in their colour", async () => {
    const label = '<div xmlns="http://www.w3.org/1999/xhtml" style="font-size:20px"><span>HH<br>HH</span></div>';
    const content = `<style>span{color:red}</style><foreignObject x="64" y="8" width="64" height="80">${label}</foreignObject>`;
    const picture = await decode(svg(content));
    expectColour(inkOf(picture), [82, 28, 110, 67], 5);
    expect(picture.data.some((value, index) => index % 4 === 0 && value === 255)).toBe(true);
    expect(picture.warnings).toEqual([refusal('not-drawn', /foreignObject/)]);
  });
});

it.each([
  [/variables/, '<rect fill="var(--page)"/>'],
  [/variables/, '<rect style="--a:var(--a) var(--a)" fill="var(--a)"/>'],
  [/oklch\(\)/, '<rect fill="oklch(from red l c h)"/>'],
  [/flowed text/, '<flowRoot><flowPara>Words</flowPara></flowRoot>'],
  [/own fonts/, '<style>@font-face{font-family:a;src:url(data:font/woff2;base64,AAAA)}</style>'],
  [/transform-origin/, '<rect transform="rotate(9)" transform-origin="center"/>'],
  [/size of the page/, '<style>@media (min-width: 9px){rect{fill:red}}</style>'],
  [/encoding/, '<text>caf\ufffd</text>'],
  [/nested/, '<style>g{fill:var(--a,red); rect{fill:blue}}</style>'],
  [/animation/, '<rect><animate attributeName="x" to="9"/></rect>'],
  [/text positions/, '<text x="1 20 40">abc</text>'],
])('names what it does not draw: %s', async (feature, content) => {
  expect((await decode(svg(content))).warnings).toEqual([refusal('not-drawn', feature)]);
});

it('does not warn of what leaves no mark', async () => {
  const content = `<!-- <animate /> --><script/><rect transform-origin="0 0"/>
    <switch><foreignObject width="1" height="1"/>${quarter(0, 'fill="red"')}</switch>`;
  const picture = await decode(svg(content));
  expectColour(pixelAt(picture, 9, 9), RED);
  expect(picture.warnings).toEqual([]);
});
