import { spriteShapeOf } from '../../contract/options/sprite.js';
import { type Artwork, framebufferFor, framesOf, loadAddress, payloadOf } from '../artwork.js';
import { piecesOf } from '../bytes.js';
import { type Block, inLines, type Listing } from './lines.js';
import { spriteListing } from './sprite-listing.js';

function screenListing(artwork: Artwork): Listing {
  const { name, bankBytes, bankNames } = framebufferFor(artwork);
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
  return {
    remarks: [`Apple II ${name} screen, ${layout} rows`],
    address: loadAddress(artwork),
    constants: { SIZE: first.length },
    blocks:
      bankNames && layout === 'interleaved'
        ? piecesOf(first, bankBytes).map((bank, index) => blockOf(bank, bankNames[index]))
        : [blockOf(first, 'DATA')],
  };
}

export function listingOf(artwork: Artwork): Listing {
  const shape = spriteShapeOf(artwork.options);
  const listing = shape ? spriteListing(artwork, shape) : screenListing(artwork);
  if (!artwork.options.rowTable) return listing;
  const rows = framebufferFor(artwork).rowOffsets.map((offset) => loadAddress(artwork) + offset);
  return { ...listing, rows };
}
