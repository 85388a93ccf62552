import { dataViewOf, highFirst, joinBytes, textBytes } from './bytes.js';

const MAGIC = 0x00051600;
const VERSION = 0x00020000;
const HEADER_BYTES = 26;
const DESCRIPTOR_BYTES = 12;
const ENTRY = { data: 1, name: 3, prodosInfo: 11 };
const UNLOCKED = 0xc3;

export function wrapAppleSingle(data: Uint8Array, name: string, type: number, auxType: number): Uint8Array {
  const entries = [
    { id: ENTRY.name, content: textBytes(name) },
    { id: ENTRY.prodosInfo, content: [...highFirst(UNLOCKED, 2), ...highFirst(type, 2), ...highFirst(auxType, 4)] },
    { id: ENTRY.data, content: data },
  ];
  const header = [highFirst(MAGIC, 4), highFirst(VERSION, 4), new Uint8Array(16), highFirst(entries.length, 2)];
  let offset = HEADER_BYTES + entries.length * DESCRIPTOR_BYTES;
  for (const { id, content } of entries) {
    header.push([id, offset, content.length].flatMap((field) => highFirst(field, 4)));
    offset += content.length;
  }
  return joinBytes([...header, ...entries.map(({ content }) => content)]);
}

function findEntry(file: Uint8Array, wanted: number): Uint8Array | undefined {
  const view = dataViewOf(file);
  if (file.length < HEADER_BYTES || view.getUint32(0) !== MAGIC) return undefined;
  const end = Math.min(file.length, HEADER_BYTES + view.getUint16(24) * DESCRIPTOR_BYTES);
  for (let at = HEADER_BYTES; at + DESCRIPTOR_BYTES <= end; at += DESCRIPTOR_BYTES) {
    const [id, offset, length] = [0, 4, 8].map((field) => view.getUint32(at + field));
    if (id === wanted && offset + length <= file.length) return file.subarray(offset, offset + length);
  }
  return undefined;
}

export function unwrapAppleSingle(file: Uint8Array): Uint8Array | undefined {
  return findEntry(file, ENTRY.data);
}

/** The ProDOS file type that an AppleSingle file records, if it is one and does. */
export function appleSingleType(file: Uint8Array): number | undefined {
  return findEntry(file, ENTRY.prodosInfo)?.[3];
}
