const MAGIC = 0x00051600;
const VERSION = 0x00020000;
const HEADER_BYTES = 26;
const DESCRIPTOR_BYTES = 12;
const ENTRY = { data: 1, name: 3, prodosInfo: 11 };
const UNLOCKED = 0xc3;

export function wrapAppleSingle(data: Uint8Array, name: string, type: number, auxType: number): Uint8Array {
  const info = Buffer.alloc(8);
  info.writeUInt16BE(UNLOCKED, 0);
  info.writeUInt16BE(type, 2);
  info.writeUInt32BE(auxType, 4);
  const entries = [
    { id: ENTRY.name, content: Buffer.from(name, 'ascii') },
    { id: ENTRY.prodosInfo, content: info },
    { id: ENTRY.data, content: data },
  ];
  const header = Buffer.alloc(HEADER_BYTES + entries.length * DESCRIPTOR_BYTES);
  header.writeUInt32BE(MAGIC, 0);
  header.writeUInt32BE(VERSION, 4);
  header.writeUInt16BE(entries.length, 24);
  let offset = header.length;
  for (const [index, { id, content }] of entries.entries()) {
    const descriptor = HEADER_BYTES + index * DESCRIPTOR_BYTES;
    for (const [field, value] of [id, offset, content.length].entries())
      header.writeUInt32BE(value, descriptor + 4 * field);
    offset += content.length;
  }
  return Buffer.concat([header, ...entries.map(({ content }) => content)]);
}

export function unwrapAppleSingle(file: Buffer): Buffer | undefined {
  if (file.length < HEADER_BYTES || file.readUInt32BE(0) !== MAGIC) return undefined;
  const end = Math.min(file.length, HEADER_BYTES + file.readUInt16BE(24) * DESCRIPTOR_BYTES);
  for (let at = HEADER_BYTES; at + DESCRIPTOR_BYTES <= end; at += DESCRIPTOR_BYTES) {
    const [id, offset, length] = [0, 4, 8].map((field) => file.readUInt32BE(at + field));
    if (id === ENTRY.data && offset + length <= file.length) return file.subarray(offset, offset + length);
  }
  return undefined;
}
