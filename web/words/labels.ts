/** Options whose names the general rule would get wrong, or that a newcomer would not know. */
const OPTION_LABELS: Readonly<Record<string, string>> = {
  display: 'Made for',
  fps: 'Frames a second',
  frames: 'Frames to convert',
  frame: 'Frame or page',
  start: 'Start, in seconds',
  duration: 'Length, in seconds',
  tag: 'Aseprite tag',
  maxChanges: 'Most bytes changed a frame',
  cell: 'Cell size',
  sound: 'Sound in the MP4',
  tolerant: 'Convert what is left',
  transparent: 'Transparent colour',
  aspect: 'Screen shape',
  pixelAspect: 'Pixel shape',
  grayscale: 'Greyscale',
  normalize: 'Auto levels',
  preshift: 'All seven shifts',
  pixelSortBy: 'Sort by',
  pixelSortRuns: 'Runs end at',
  pixelSortSeed: 'Random seed',
  scale: 'Size of the PNG',
  page: 'Screen page',
  syntax: 'Assembler',
  short: 'Short file',
  include: 'In the ZIP',
  typeSuffix: 'ProDOS type in name',
  slideSeconds: 'Seconds a slide',
};

const VALUE_LABELS: Readonly<Record<string, string>> = {
  hgr: 'Hi-res',
  'hgr-mixed': 'Hi-res with text',
  dhgr: 'Double hi-res',
  lores: 'Lo-res',
  dlores: 'Double lo-res',
  shr: 'Super Hi-Res',
  shr3200: 'Super Hi-Res 3200',
  sprite: 'Sprite or sheet',
  ntsc: 'NTSC',
  rgb: 'RGB',
  applewin: 'AppleWin',
  mame: 'MAME',
  iigs: 'IIGS',
  center: 'Centre',
  attention: 'On the subject',
  'pixel-art': 'Pixel art',
  ca65: 'ca65',
  acme: 'ACME',
  'palette=own': 'Your own…',
  'tone=auto': 'Opened up',
  'tone=none': 'As it is',
  'captionPosition=split': 'Top and bottom',
  'frames=first': 'One',
  'kind=slideshow': 'Slideshow that boots',
  'kind=po': 'ProDOS, 140K',
  'kind=po800': 'ProDOS, 800K',
  'kind=do': 'DOS 3.3',
};

function inWords(name: string | number): string {
  const words = String(name).replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function labelOf(option: string): string {
  return OPTION_LABELS[option] ?? inWords(option);
}

export function valueLabelOf(option: string, value: string | number): string {
  return VALUE_LABELS[`${option}=${value}`] ?? VALUE_LABELS[value] ?? inWords(value);
}

const LISTS = {
  disjunction: new Intl.ListFormat('en-GB', { type: 'disjunction' }),
  conjunction: new Intl.ListFormat('en-GB', { type: 'conjunction' }),
};

export function listOf(items: readonly string[], type: keyof typeof LISTS = 'disjunction'): string {
  return LISTS[type].format(items);
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function sizeOf(bytes: number): string {
  if (bytes < 1000) return countOf(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Minutes and seconds, such as 1:05, or with one place 1:05.2. */
export function clockOf(seconds: number, places = 0): string {
  const rounded = Number(seconds.toFixed(places));
  const rest = rounded % 60;
  return `${Math.floor(rounded / 60)}:${rest < 10 ? '0' : ''}${rest.toFixed(places)}`;
}
