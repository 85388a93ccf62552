// Writers for the formats that sharp cannot write, made from their specifications and sharing no code with hgrd.
import { crc32, deflateRawSync, deflateSync } from 'node:zlib';

export interface Drawing {
  width: number;
  height: number;
  /** Red, green, blue and optionally alpha. */
  colourAt(x: number, y: number): number[];
}

export function rowsOf({ width, height, colourAt }: Drawing, channels = [0, 1, 2]) {
  return Array.from({ length: height }, (_, y) => {
    const row = Buffer.alloc(width * channels.length);
    for (let x = 0; x < width; x++) {
      const colour = colourAt(x, y);
      for (const [index, channel] of channels.entries()) row[x * channels.length + index] = colour[channel] ?? 255;
    }
    return row;
  });
}

/** Packs numbers by a layout of their byte lengths, such as '224'. */
export function little(layout: string, ...values: number[]) {
  return Buffer.concat(
    values.map((value, index) => Buffer.from(Int32Array.of(value).buffer, 0, Number(layout[index]))),
  );
}

function big(layout: string, ...values: number[]) {
  return Buffer.concat(values.map((value, index) => little(layout[index], value).reverse()));
}

function dib(drawing: Drawing, statedHeight: number) {
  const header = little('44422444444', 40, drawing.width, statedHeight, 1, 32, 0, 0, 0, 0, 0, 0);
  return Buffer.concat([header, ...rowsOf(drawing, [2, 1, 0, 3]).reverse()]);
}

export function bmp(drawing: Drawing) {
  const body = dib(drawing, drawing.height);
  return Buffer.concat([Buffer.from('BM'), little('444', 14 + body.length, 0, 54), body]);
}

/** Each icon is a drawing, or a PNG file. */
export function ico(...icons: (Drawing | Buffer)[]) {
  const mask = ({ width, height }: Drawing) => Buffer.alloc(4 * Math.ceil(width / 32) * height);
  const bodies = icons.map((icon) =>
    'width' in icon ? Buffer.concat([dib(icon, 2 * icon.height), mask(icon)]) : icon,
  );
  let offset = 6 + 16 * icons.length;
  const entries = icons.map((icon, index) => {
    const { width, height } = 'width' in icon ? icon : { width: 0, height: 0 };
    offset += bodies[index].length;
    return little('1122244', width, height, 0, 1, 32, bodies[index].length, offset - bodies[index].length);
  });
  return Buffer.concat([little('222', 0, 1, icons.length), ...entries, ...bodies]);
}

export function tga(drawing: Drawing, { topDown = false } = {}) {
  const rows = rowsOf(drawing, [2, 1, 0, 3]);
  const header = little('1114142211', 0, 0, 2, 0, 0, 0, drawing.width, drawing.height, 32, topDown ? 0x28 : 8);
  return Buffer.concat([header, ...(topDown ? rows : rows.reverse())]);
}

export function pcx(drawing: Drawing) {
  const header = Buffer.alloc(128);
  header.set(little('1111422', 10, 5, 1, 8, 0, drawing.width - 1, drawing.height - 1));
  header.set(little('122', 3, drawing.width, 1), 65);
  const planes = [0, 1, 2].map((channel) => rowsOf(drawing, [channel]));
  const samples = planes[0].flatMap((_, y) => planes.flatMap((rows) => [...rows[y]]));
  return Buffer.concat([header, Buffer.from(samples.flatMap((sample) => (sample < 0xc0 ? sample : [0xc1, sample])))]);
}

export function ppm(drawing: Drawing) {
  return Buffer.concat([Buffer.from(`P6\n# comment\n${drawing.width} ${drawing.height}\n255\n`), ...rowsOf(drawing)]);
}

/** In CMYK, a colour is the four inks' coverage, inverted. */
export function psd(drawing: Drawing, { cmyk = false, resources: given = {} as Record<number, Buffer> } = {}) {
  const channels = cmyk ? [0, 1, 2, 3] : [0, 1, 2];
  const resources = Buffer.concat(
    Object.entries(given).flatMap(([id, body]) => [
      Buffer.from('8BIM'),
      big('224', Number(id), 0, body.length),
      body,
      Buffer.alloc(body.length & 1),
    ]),
  );
  return Buffer.concat([
    Buffer.from('8BPS'),
    big('2422442244', 1, 0, 0, channels.length, drawing.height, drawing.width, 8, cmyk ? 4 : 3, 0, resources.length),
    resources,
    big('42', 0, 0),
    ...channels.flatMap((channel) => rowsOf(drawing, [channel])),
  ]);
}

export function pngChunk(type: string, body: Buffer) {
  const typed = Buffer.concat([Buffer.from(type), body]);
  return Buffer.concat([big('4', body.length), typed, big('4', crc32(typed))]);
}

export interface ApngFrame extends Drawing {
  left?: number;
  top?: number;
  delayMs?: number;
  /** 0 keeps the frame, 1 clears it and 2 restores what was there. */
  dispose?: number;
  blend?: boolean;
}

export function apng(frames: ApngFrame[]) {
  let sequence = 0;
  const chunks = frames.flatMap((frame, index) => {
    const { width, height, left = 0, top = 0, delayMs = 50, dispose = 0, blend = false } = frame;
    const control = big('444442211', sequence++, width, height, left, top, delayMs, 1000, dispose, Number(blend));
    const data = deflateSync(Buffer.concat(rowsOf(frame, [0, 1, 2, 3]).flatMap((row) => [Buffer.of(0), row])));
    const pixels = index === 0 ? pngChunk('IDAT', data) : pngChunk('fdAT', Buffer.concat([big('4', sequence++), data]));
    return [pngChunk('fcTL', control), pixels];
  });
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', big('4411111', frames[0].width, frames[0].height, 8, 6, 0, 0, 0)),
    pngChunk('acTL', big('44', frames.length, 0)),
    ...chunks,
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Adds chunks straight after a PNG's header. */
export function withChunks(png: Buffer, chunks: Record<string, Buffer>) {
  const added = Object.entries(chunks).map(([type, body]) => pngChunk(type, body));
  return Buffer.concat([png.subarray(0, 33), ...added, png.subarray(33)]);
}

/** As Xcode rewrites a PNG. */
export function iosPng(drawing: Drawing) {
  const colourAt = (x: number, y: number) => {
    const [red, green, blue, alpha = 255] = drawing.colourAt(x, y);
    return [...[blue, green, red].map((value) => Math.round((value * alpha) / 255)), alpha];
  };
  const rows = rowsOf({ ...drawing, colourAt }, [0, 1, 2, 3]).flatMap((row) => [Buffer.of(0), row]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('CgBI', big('4', 0x50002002)),
    pngChunk('IHDR', big('4411111', drawing.width, drawing.height, 8, 6, 0, 0, 0)),
    pngChunk('IDAT', deflateRawSync(Buffer.concat(rows))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** An uncompressed TIFF. Each block is a strip or, if the tags give a tile size, a tile. */
export function tiff({ width, height }: Drawing, blocks: Buffer[], tags: Record<number, number[]>) {
  const lengths = blocks.map(({ length }) => length);
  const offsets = lengths.map((_, index) => 8 + Buffer.concat(blocks.slice(0, index)).length);
  const places = tags[322] ? { 324: offsets, 325: lengths } : { 273: offsets, 279: lengths };
  const entries = Object.entries({ 256: [width], 257: [height], 259: [1], ...places, ...tags });
  const start = 8 + Buffer.concat(blocks).length;
  const lists = entries.map(([, values]) => Buffer.concat(values.map((value) => little('4', value))));
  let next = start + 6 + 12 * entries.length;
  const directory = entries.map(([tag, values], index) => {
    next += lists[index].length;
    return little('2244', Number(tag), 4, values.length, values.length > 1 ? next - lists[index].length : values[0]);
  });
  const head = Buffer.concat([Buffer.from('II*\0'), little('4', start)]);
  return Buffer.concat([head, ...blocks, little('2', entries.length), ...directory, little('4', 0), ...lists]);
}
