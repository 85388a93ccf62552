type Blend = (under: number, over: number) => number;

const screen: Blend = (under, over) => under + over - under * over;
const hardLight: Blend = (under, over) => (over < 0.5 ? 2 * under * over : screen(under, 2 * over - 1));

function softLight(under: number, over: number): number {
  if (over <= 0.5) return under - (1 - 2 * over) * under * (1 - under);
  const lifted = under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under);
  return under + (2 * over - 1) * (lifted - under);
}

export const NORMAL: Blend = (_, over) => over;

/** By Aseprite's numbers, on values from 0 to 1. Those from 12 to 15 do not work one channel at a time. */
export const BLENDS: Partial<Record<number, Blend>> = {
  0: NORMAL,
  1: (under, over) => under * over,
  2: screen,
  3: (under, over) => hardLight(over, under),
  4: Math.min,
  5: Math.max,
  6: (under, over) => under && Math.min(1, under / (1 - over)),
  7: (under, over) => (under === 1 ? 1 : Math.max(0, 1 - (1 - under) / over)),
  8: hardLight,
  9: softLight,
  10: (under, over) => Math.abs(under - over),
  11: (under, over) => under + over - 2 * under * over,
  16: (under, over) => Math.min(1, under + over),
  17: (under, over) => Math.max(0, under - over),
  18: (under, over) => under && Math.min(1, under / over),
};

/** Lays an RGBA colour on the pixel at `start`. Where nothing lies beneath, every mode shows the colour as it is. */
export function blendPixel(canvas: Uint8Array, start: number, colour: number[], opacity: number, blend: Blend): void {
  const [top, bottom] = [(opacity * colour[3]) / 255, canvas[start + 3] / 255];
  if (top === 0) return;
  const alpha = top + bottom * (1 - top);
  // Over a translucent pixel, Aseprite lets the mode count for more than CSS does.
  const strength = bottom + (1 - bottom) * bottom * top;
  for (let channel = 0; channel < 3; channel++) {
    const [under, over] = [canvas[start + channel] / 255, colour[channel] / 255];
    const blended = over + strength * (blend(under, over) - over);
    canvas[start + channel] = Math.round((255 * (blended * top + under * bottom * (1 - top))) / alpha);
  }
  canvas[start + 3] = Math.round(255 * alpha);
}
