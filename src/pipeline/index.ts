// The pipeline in pieces, for an editor that keeps results as plain data and passes them between threads. The page
// imports this; the package exports only main/core.ts.
export type { Pixels } from '../apple2/display/preview.js';
export { type Artwork, frameOf, framesOf, type OutputFile, payloadOf } from '../apple2-files/artwork.js';
export { hasEmptyHoles } from '../apple2-files/bare-screen.js';
export { piecesOf } from '../apple2-files/bytes.js';
export { cassetteKeys } from '../apple2-files/cassette.js';
export { type DiskPlan, makeDisks, planDisks } from '../apple2-files/disks.js';
export { makeFile } from '../apple2-files/files.js';
export { type MovieFit, movieFit } from '../apple2-files/movie/fit.js';
export { fileStem, hexDigits } from '../apple2-files/names.js';
export { areaOf, clamp, type Rect, type Size, wholeOf } from '../basics/geometry.js';
export { LINEAR_OF_BYTE, linearToSrgb } from '../basics/srgb.js';
export { totalMs } from '../basics/sum.js';
export type { Framed } from '../edit/framing/frame.js';
export { pixelSource, type Source } from '../edit/source.js';
export { cachingFramer, type Framer, stillClip } from './clip.js';
export { drawPixels, screenFileArtwork } from './draw.js';
export { artworkOf, convertClip } from './pipeline.js';
export { inspectDot } from './screen.js';
export { droppedFrames } from './series/still.js';
