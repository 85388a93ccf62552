// The arithmetic of ../../quality/judge.ts. A vector is one dot: (X, Y, Z) relative to white, or (L*, a*, b*).
const VECTOR = 16;
const PLANE = 560 * 192 * VECTOR;

export const input = heap.alloc(PLANE);
export const linearOfByte = heap.alloc(256 * 4);
/** Each holds three planes: the picture from near, from further off, and its fine band alone. */
export const wanted = heap.alloc(3 * PLANE);
export const shown = heap.alloc(3 * PLANE);
const xyz = heap.alloc(PLANE);
const across = heap.alloc(PLANE);
const sharper = heap.alloc(PLANE);
const softer = heap.alloc(PLANE);
const bell = new StaticArray<f32>(64);

let dots = 0;
let rows = 0;
let step = 1;
let columns = 0;

/** Only every `everyNth` dot of a row is judged. */
export function setSize(width: i32, height: i32, everyNth: i32): void {
  dots = width;
  rows = height;
  step = everyNth;
  columns = (width + step - 1) / step;
}

function at(plane: usize, index: i32): v128 {
  return v128.load(plane + index * VECTOR);
}

function times(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

function setLight(dot: i32, red: f32, green: f32, blue: f32): void {
  const sum = f32x4.add(
    times(f32x4(0.433877, 0.2126, 0.017723, 0), red),
    times(f32x4(0.376223, 0.7152, 0.109458, 0), green),
  );
  v128.store(xyz + dot * VECTOR, f32x4.add(sum, times(f32x4(0.1899, 0.0722, 0.872819, 0), blue)));
}

function lightOfByte(index: i32): f32 {
  return load<f32>(linearOfByte + 4 * <i32>load<u8>(input + index));
}

function ringBell(sigma: f32): i32 {
  const radius = <i32>ceil(sigma * 3);
  for (let tap = 0; tap <= radius; tap++) bell[tap] = Mathf.exp(<f32>(-tap * tap) / (2 * sigma * sigma));
  return radius;
}

/** Blurs a line of `length` vectors, `pitch` bytes apart, around one of them. */
function blurAt(line: usize, pitch: i32, length: i32, centre: i32, radius: i32): v128 {
  let sum = f32x4.splat(0);
  let weight: f32 = 0;
  for (let other = max(0, centre - radius); other <= min(length - 1, centre + radius); other++) {
    const share = bell[abs(other - centre)];
    sum = f32x4.add(sum, times(v128.load(line + other * pitch), share));
    weight += share;
  }
  return times(sum, 1 / weight);
}

/** The same, where the line's ends are out of reach. */
function blurWithin(centre: usize, pitch: i32, radius: i32, scale: f32): v128 {
  let sum = times(v128.load(centre), bell[0]);
  for (let tap = 1; tap <= radius; tap++)
    sum = f32x4.add(sum, times(f32x4.add(v128.load(centre - tap * pitch), v128.load(centre + tap * pitch)), bell[tap]));
  return times(sum, scale);
}

function blurLines(from: usize, to: usize, isDown: bool, width: i32, stride: i32, offset: i32, sigma: f32): void {
  const radius = ringBell(sigma);
  let total = bell[0];
  for (let tap = 1; tap <= radius; tap++) total += 2 * bell[tap];
  const pitch = isDown ? width * VECTOR : VECTOR;
  const length = isDown ? rows : width;
  for (let y = 0; y < rows; y++) {
    for (let column = 0; column < columns; column++) {
      const x = min(width - 1, column * stride + offset);
      const centre = from + (y * width + x) * VECTOR;
      const place = isDown ? y : x;
      const blurred =
        place >= radius && place < length - radius
          ? blurWithin(centre, pitch, radius, 1 / total)
          : blurAt(centre - place * pitch, pitch, length, place, radius);
      v128.store(to + (y * columns + column) * VECTOR, blurred);
    }
  }
}

/** A Gaussian that is round on the screen, where a row is two dots tall. Then CIELAB's curve, on each lane. */
function seeThrough(sigma: f32, offset: i32, to: usize): void {
  blurLines(xyz, across, false, dots, step, offset, sigma);
  blurLines(across, to, true, columns, 1, 0, sigma / 2);
  for (let index = 0; index < rows * columns; index++) {
    const light = at(to, index);
    const safe = f32x4.pmax(light, f32x4.splat(0.008));
    const fourth = f32x4.sqrt(f32x4.sqrt(safe));
    let root = f32x4.mul(fourth, f32x4.sqrt(f32x4.sqrt(fourth)));
    for (let round = 0; round < 2; round++)
      root = times(f32x4.add(f32x4.add(root, root), f32x4.div(safe, f32x4.mul(root, root))), <f32>1 / 3);
    const toe = f32x4.add(times(light, 7.787), f32x4.splat(<f32>16 / 116));
    v128.store(to + index * VECTOR, v128.bitselect(root, toe, f32x4.gt(light, f32x4.splat(0.008856))));
  }
}

function toLab(forLightness: usize, forColour: usize, to: usize): void {
  for (let index = 0; index < rows * columns; index++) {
    const colour = at(forColour, index);
    const first = v128.shuffle<f32>(at(forLightness, index), colour, 1, 4, 5, 3);
    const second = v128.shuffle<f32>(f32x4.splat(0), colour, 0, 5, 6, 0);
    v128.store(to + index * VECTOR, f32x4.mul(f32x4.sub(first, second), f32x4(116, 500, 200, 0)));
  }
}

/** Reads `input`, as linear RGBA floats or as sRGB bytes, looking `offset` dots to the right. */
export function perceive(to: usize, isBytes: bool, offset: i32): void {
  for (let dot = 0; dot < dots * rows; dot++) {
    const from = input + dot * VECTOR;
    if (isBytes) setLight(dot, lightOfByte(3 * dot), lightOfByte(3 * dot + 1), lightOfByte(3 * dot + 2));
    else setLight(dot, load<f32>(from), load<f32>(from, 4), load<f32>(from, 8));
  }
  const size = rows * columns * VECTOR;
  const fine = to + 2 * size;
  // The eye resolves colour half as well as brightness.
  seeThrough(1.5, offset, sharper);
  seeThrough(3, offset, softer);
  toLab(sharper, softer, to);
  toLab(sharper, sharper, fine);
  seeThrough(6, offset, sharper);
  toLab(softer, sharper, to + size);
  blurLines(fine, across, false, columns, 1, 0, <f32>4 / <f32>step);
  blurLines(across, softer, true, columns, 1, 0, 2);
  for (let index = 0; index < rows * columns; index++)
    v128.store(fine + index * VECTOR, f32x4.sub(at(fine, index), at(softer, index)));
}

export let colour: f64 = 0;
export let detail: f64 = 0;
export let speckle: f64 = 0;

function distance(index: i32, shift: i32): f32 {
  const gap = f32x4.sub(at(wanted, index), at(shown, index + shift));
  const squares = f32x4.mul(gap, gap);
  return sqrt(f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2));
}

/** Sets the three figures, with the screen moved `shift` columns and `margin` columns left out at each side. */
export function compare(shift: i32, margin: i32): void {
  const size = rows * columns;
  let distances: f64 = 0;
  let both: f64 = 0;
  let mine: f64 = 0;
  let theirs: f64 = 0;
  let hues: f64 = 0;
  for (let y = 0; y < rows; y++) {
    for (let index = y * columns + margin; index < (y + 1) * columns - margin; index++) {
      distances += distance(index, shift) + distance(size + index, shift);
      const source = at(wanted, 2 * size + index);
      const screen = at(shown, 2 * size + index + shift);
      const gaps = f32x4.mul(f32x4.sub(source, screen), f32x4.sub(source, screen));
      both += f32x4.extract_lane(f32x4.mul(source, screen), 0);
      mine += f32x4.extract_lane(f32x4.mul(source, source), 0);
      theirs += f32x4.extract_lane(f32x4.mul(screen, screen), 0);
      hues += f32x4.extract_lane(gaps, 1) + f32x4.extract_lane(gaps, 2);
    }
  }
  const count = <f64>(rows * (columns - 2 * margin));
  colour = distances / count / 2;
  detail = both / sqrt(max(mine * theirs, 1e-9));
  speckle = sqrt(hues / count);
}
