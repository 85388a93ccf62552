import { addProduct, firstLane, transform } from './vectors';

/** From linear red, green and blue. */
export function colourOfLight(rgb: v128): v128 {
  const red = f32x4(0.2126, 0.221277, 0.194877, 0);
  const green = f32x4(0.7152, -0.338977, 0.605742, 0);
  const blue = f32x4(0.0722, 0.1177, -0.800619, 0);
  return transform(rgb, red, green, blue);
}

/** (Y, X, Z), each relative to white. */
export function tristimulus(colour: v128): v128 {
  return addProduct(firstLane(colour), colour, f32x4(0, 1, -1, 0));
}

export function luminance(rgb: v128): f32 {
  return f32x4.extract_lane(colourOfLight(rgb), 0);
}
