/** Names that the general rule would get wrong, or that a newcomer would not know. */
const LABELS: Readonly<Record<string, string>> = {
  hgr: 'Hi-res',
  'hgr-mixed': 'Mixed',
  dhgr: 'Double',
  ntsc: 'NTSC',
  rgb: 'RGB',
  fps: 'Frames a second',
  include: 'In the ZIP',
  typeSuffix: 'ProDOS type in name',
  ca65: 'ca65',
  acme: 'ACME',
};

export function labelOf(name: string | number): string {
  const words = String(name).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return LABELS[name] ?? words.charAt(0).toUpperCase() + words.slice(1);
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function sizeOf(bytes: number): string {
  if (bytes < 20_000) return countOf(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
