import { rowOffset } from '../../apple2/screen/memory.js';
import { spriteShapeOf } from '../../contract/options/sprite.js';
import { type Artwork, framesOf, loadAddress, payloadOf, videoOf } from '../artwork.js';
import { type Block, inLines, type Listing } from './lines.js';
import { spriteListing } from './sprite-listing.js';

function screenListing(artwork: Artwork): Listing {
  const { name, banks, pageBytes } = videoOf(artwork);
  const { layout } = artwork.options;
  const blockOf = (bytes: Uint8Array, label?: string, remark?: string): Block => ({
    label,
    remark,
    lines: inLines(bytes),
  });
  const frames = framesOf(artwork).map(payloadOf);
  const [first] = frames;
  if (artwork.delaysMs) {
    return {
      remarks: [`Apple II ${name} screens, end to end, ${layout} rows`],
      constants: { FRAMES: frames.length, FRAME: first.length, SIZE: frames.length * first.length },
      blocks: frames.map((frame, index) => blockOf(frame, index === 0 ? 'DATA' : undefined, `frame ${index}`)),
    };
  }
  const hasBanks = banks > 1 && layout === 'interleaved';
  return {
    remarks: [`Apple II ${name} screen, ${layout} rows`],
    address: loadAddress(artwork),
    constants: { SIZE: first.length },
    blocks: hasBanks
      ? [blockOf(first.subarray(0, pageBytes), 'AUX'), blockOf(first.subarray(pageBytes), 'MAIN')]
      : [blockOf(first, 'DATA')],
  };
}

export function listingOf(artwork: Artwork): Listing {
  const shape = spriteShapeOf(artwork.options);
  const listing = shape ? spriteListing(artwork, shape) : screenListing(artwork);
  if (!artwork.options.rowTable) return listing;
  const video = videoOf(artwork);
  const rows = Array.from({ length: video.rows }, (_, row) => loadAddress(artwork) + rowOffset(row, video));
  return { ...listing, rows };
}
