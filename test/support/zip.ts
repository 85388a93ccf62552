import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';

interface RawEntry {
  /** Bytes, so that a name can be anything that a real archiver might write. */
  name: string | Buffer;
  content?: Uint8Array;
  flags?: number;
  declaredSize?: number;
  checksum?: number;
  method?: number;
  /** The content as `method` packs it. */
  packed?: Buffer;
}

function numbers(layout: string, ...values: number[]) {
  return Buffer.concat(
    values.map((value, index) => {
      const field = Buffer.alloc(Number(layout[index]));
      field.writeUIntLE(value, 0, field.length);
      return field;
    }),
  );
}

/** Written by hand, as ZIP libraries refuse the names and the lies that tests need. */
export function makeZip(entries: RawEntry[]) {
  const [bodies, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const {
    name,
    content = Buffer.alloc(0),
    flags = 0,
    declaredSize = content.length,
    checksum = crc32(content),
    method = 8,
    packed = deflateRawSync(content),
  } of entries) {
    const nameBytes = Buffer.from(name);
    const shared = numbers(
      '222444422',
      20,
      flags,
      method,
      0x210000,
      checksum,
      packed.length,
      declaredSize,
      nameBytes.length,
      0,
    );
    directory.push(numbers('42', 0x02014b50, 20), shared, numbers('22244', 0, 0, 0, 0, offset), nameBytes);
    bodies.push(numbers('4', 0x04034b50), shared, nameBytes, packed);
    offset += 30 + nameBytes.length + packed.length;
  }
  const central = Buffer.concat(directory);
  const end = numbers('42222442', 0x06054b50, 0, 0, entries.length, entries.length, central.length, offset, 0);
  return Buffer.concat([...bodies, central, end]);
}

export async function readZip(bytes: Buffer) {
  const zip = await yauzl.fromBufferPromise(bytes, { lazyEntries: true });
  const files: Record<string, Buffer> = {};
  for await (const entry of zip.eachEntry())
    files[entry.fileName] = await buffer(await zip.openReadStreamPromise(entry));
  return files;
}
