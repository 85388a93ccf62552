import { boxesOf } from './boxes.js';
import { hasText, unlessCutShort } from './bytes.js';

interface Property {
  readonly type: string;
  readonly body: Buffer;
  /** The bytes in the file that tie it to its picture. */
  readonly link: Buffer;
}

/** The bodies of the boxes at the end of a path of box types. */
function bodiesAt(bytes: Buffer, [type, ...rest]: string[]): Buffer[] {
  return boxesOf(bytes)
    .filter((box) => box.type === type)
    .map(({ body }) => body.subarray(type === 'meta' ? 4 : 0))
    .flatMap((body) => (rest.length > 0 ? bodiesAt(body, rest) : [body]));
}

/** The bodies of a HEIC or AVIF file's properties of one type, whichever of its pictures they belong to. */
export function heifProperties(bytes: Buffer, type: string): Buffer[] {
  return bodiesAt(bytes, ['meta', 'iprp', 'ipco', type]);
}

function readItems(bytes: Buffer): Map<number, Property[]> {
  const boxes = bodiesAt(bytes, ['meta', 'iprp', 'ipco']).flatMap(boxesOf);
  const items = new Map<number, Property[]>();
  for (const table of bodiesAt(bytes, ['meta', 'iprp', 'ipma'])) {
    const [idBytes, linkBytes] = [table[0] === 0 ? 2 : 4, 1 + (table[3] & 1)];
    for (let offset = 8; offset < table.length; ) {
      const properties: Property[] = [];
      items.set(table.readUIntBE(offset, idBytes), properties);
      const count = table.readUInt8(offset + idBytes);
      offset += idBytes + 1;
      for (let index = 0; index < count; index++, offset += linkBytes) {
        // The top bit only marks the property as essential.
        const box = boxes[(table.readUIntBE(offset, linkBytes) % 2 ** (8 * linkBytes - 1)) - 1];
        if (box) properties.push({ ...box, link: table.subarray(offset, offset + linkBytes) });
      }
    }
  }
  return items;
}

/** The properties of the main picture and of the alpha planes. Thumbnails and gain maps have their own. */
export function heifItems(bytes: Buffer): { main: Property[]; alphas: Property[][] } {
  const isAlpha = ({ type, body }: Property): boolean => type === 'auxC' && /:alpha|hevc:2015:auxid:1/.test(`${body}`);
  const found = unlessCutShort(() => {
    const items = readItems(bytes);
    const [primary = Buffer.alloc(0)] = bodiesAt(bytes, ['meta', 'pitm']);
    const main = items.get(primary.readUIntBE(4, primary[0] === 0 ? 2 : 4)) ?? [];
    return { main, alphas: [...items.values()].filter((properties) => properties.some(isAlpha)) };
  });
  return found ?? { main: [], alphas: [] };
}

export function turnsOf(properties: Property[]): Property[] {
  return properties.filter(({ type }) => type === 'irot' || type === 'imir');
}

/** The main picture's primaries and curve by their CICP numbers, unless an ICC profile overrules them. */
export function heifColourNumbers(bytes: Buffer): [primaries: number, curve: number] | undefined {
  const own = heifItems(bytes).main.flatMap(({ type, body }) => (type === 'colr' ? [body] : []));
  // A grid may leave it to its tiles, and a sequence to its track.
  const track = bodiesAt(bytes, ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd']).flatMap((entry) =>
    entry.includes('colr') ? [entry.subarray(entry.indexOf('colr') + 4)] : [],
  );
  const stated = own.length > 0 ? own : [...heifProperties(bytes, 'colr'), ...track].slice(0, 1);
  if (stated.length === 0 || !stated.every((body) => hasText(body, 'nclx'))) return undefined;
  return [stated[0][5], stated[0][7]];
}
