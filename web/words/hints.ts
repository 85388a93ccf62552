import type { Option, Value } from '../options/schema.js';
import { plainWords } from './plain.js';

/** Where the API's own description would not help someone who has a control in front of them. */
const HINTS: Readonly<Record<string, string>> = {
  display: 'The monitor or emulator that the bytes are chosen for. This changes what you download.',
  seenOn: 'Shows the same bytes on another monitor or emulator.',
  crop: 'Left, top, width and height, in pixels. Dragging the box on the original sets it too.',
  beamWidth: 'How many paths the search keeps, rounded up to a number that works.',
  kernel: 'Where each dot’s error goes.',
  frames: '“All” makes an animation.',
  fps: 'Fewer frames make a smaller file. Leave it empty to keep the file’s own timing.',
  start: 'Where the animation begins, or the moment that a still is taken at. The timeline sets it too.',
  duration: 'Leave it empty to go on to the end.',
  tag: 'The name of one animation in an Aseprite file.',
  playback: 'Bounce plays forward and then back.',
  'tone=auto': 'A dark photo is opened up until it reads. A well-lit one is left alone.',
  'tone=none': 'The photo keeps its own tones, however dark they are.',
  frame: 'Which frame or page to convert, counting from 0.',
  tolerant: 'Takes what there is of a file that is cut short.',
  width: 'In hi-res pixels. For a sheet, the width of each cell.',
  height: 'In rows. For a sheet, the height of each cell.',
  sheet: 'Columns and rows to cut the picture into. Type “frames” to make a cell of each frame of an animation.',
  caption: 'Set on the screen’s own pixels after dithering, so that it stays crisp. Enter starts a new line.',
  rotate: 'Degrees clockwise, after cropping.',
  pointerTables: 'Ends a sprite’s source files with the address of each cell and shift.',
  rowTable: 'Ends source files with the address of each row of the screen.',
  syntax: 'The assembler that source files are written for.',
  slideSeconds: 'Leave it empty to wait for a key.',
  include: 'The files that the ZIP holds for each picture.',
};

export function hintOf(option: Option, value: Value | undefined): string {
  const summaries = (option as { 'x-summaries'?: Record<string, string> })['x-summaries'];
  return (
    HINTS[`${option.name}=${value}`] ??
    HINTS[option.name] ??
    plainWords(summaries?.[String(value)] ?? option.description)
  );
}
