import { addProduct, firstLane } from './vectors';

/** From linear red, green and blue. */
export function colourOfLight(rgb: v128): v128 {
  const red = f32x4.mul(firstLane(rgb), f32x4(0.2126, 0.221277, 0.194877, 0));
  const redGreen = addProduct(red, v128.shuffle<f32>(rgb, rgb, 1, 1, 1, 1), f32x4(0.7152, -0.338977, 0.605742, 0));
  return addProduct(redGreen, v128.shuffle<f32>(rgb, rgb, 2, 2, 2, 2), f32x4(0.0722, 0.1177, -0.800619, 0));
}

/** (Y, X, Z), each relative to white. */
export function tristimulus(colour: v128): v128 {
  return addProduct(firstLane(colour), colour, f32x4(0, 1, -1, 0));
}
