/** Blurs each line of a plane and transposes it, so that two calls blur both ways and turn it back. */
function blurLinesAndTurn(plane: Float32Array, lineLength: number, sigma: number): Float32Array {
  const lines = plane.length / lineLength;
  const radius = Math.ceil(3 * sigma);
  const bell = Float64Array.from({ length: radius + 1 }, (_, distance) => Math.exp(-0.5 * (distance / sigma) ** 2));
  const turned = new Float32Array(plane.length);
  for (let line = 0; line < lines; line++) {
    for (let place = 0; place < lineLength; place++) {
      const last = Math.min(lineLength - 1, place + radius);
      let light = 0;
      let coverage = 0;
      for (let other = Math.max(0, place - radius); other <= last; other++) {
        const share = bell[Math.abs(other - place)];
        light += share * plane[line * lineLength + other];
        coverage += share;
      }
      turned[place * lines + line] = light / coverage;
    }
  }
  return turned;
}

/** A Gaussian blur that is round on the screen, where a row is two dots tall. `sigma` is in dots. */
export function blur(plane: Float32Array, width: number, sigma: number): Float32Array {
  return blurLinesAndTurn(blurLinesAndTurn(plane, width, sigma), plane.length / width, sigma / 2);
}
