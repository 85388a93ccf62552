import type { PictureFormat } from '../format.js';
import { boxesOf } from './boxes.js';
import { hasText, unlessCutShort } from './bytes.js';

/** What a program writes for a length when it cannot go back to fill it in. */
const UNKNOWN_LENGTH = 0xffffffff;
/** The start of the GUID of ASF's File Properties object, and offsets in that object. */
const ASF = { properties: '\xa1\xdc\xab\x8c\x47\xa9\xcf\x11', fileSize: 40, flags: 88, isBroadcast: 1 } as const;
const FLV = { tagTypes: [8, 9, 18] as readonly number[], tagHeader: 11, tagFooter: 4 } as const;
const OGG_SEGMENT_COUNT = 26;

function boxedLength(bytes: Buffer): number {
  return boxesOf(bytes).findLast(({ type }) => /^(mdat|moo[fv])$/.test(type))?.end ?? 0;
}

function asfLength(bytes: Buffer): number {
  const start = bytes.indexOf(ASF.properties, 0, 'latin1');
  return start < 0 || bytes[start + ASF.flags] & ASF.isBroadcast ? 0 : bytes.readUInt32LE(start + ASF.fileSize);
}

function flvLength(bytes: Buffer): number {
  let end = bytes.readUInt32BE(5);
  while (FLV.tagTypes.includes(bytes[end + FLV.tagFooter])) {
    end += FLV.tagFooter + FLV.tagHeader + bytes.readUIntBE(end + FLV.tagFooter + 1, 3);
  }
  return end;
}

function oggLength(bytes: Buffer): number {
  let end = 0;
  while (hasText(bytes, 'OggS', end)) {
    const table = end + OGG_SEGMENT_COUNT + 1;
    const count = bytes.readUInt8(table - 1);
    end = bytes.subarray(table, table + count).reduce((sum, length) => sum + length, table + count);
  }
  return end;
}

/** ffmpeg reads these to wherever they end, and says nothing. MPEG's streams state no length, and may end anywhere. */
const STATED_LENGTHS: Partial<Record<PictureFormat, (bytes: Buffer) => number>> = {
  mp4: boxedLength,
  mov: boxedLength,
  avi: (bytes) => (bytes.readUInt32LE(4) === UNKNOWN_LENGTH ? 0 : bytes.readUInt32LE(4)),
  wmv: asfLength,
  flv: flvLength,
  ogg: oggLength,
};

export function isVideoCutShort(bytes: Buffer, format: PictureFormat): boolean {
  return (unlessCutShort(() => STATED_LENGTHS[format]?.(bytes) ?? 0) ?? Infinity) > bytes.length;
}
