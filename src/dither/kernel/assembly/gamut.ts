// Moves colours that no dither can reach to the nearest that one can, so that their error does not pile up and spill.
// The moves are interpolated in a lattice over the square roots of linear RGB, which is filled in as it is needed.
import { reserve, VECTOR } from './layout';
import { nearestMixture, useCorners } from './nearest';
import { clamp, dot, mix, scale, setVector, vectorAt } from './vectors';

const CELLS = 12;
const SIDE = CELLS + 1;
const NODES = SIDE * SIDE * SIDE;

const moves = reserve(NODES * VECTOR);
const isNodeKnown = reserve(NODES);
const isCellKnown = reserve(NODES);

export function setGamut(cornerCount: i32): void {
  useCorners(cornerCount);
  memory.fill(isNodeKnown, 0, NODES);
  memory.fill(isCellKnown, 0, NODES);
}

function learnCell(cell: i32): void {
  for (let corner = 0; corner < 8; corner++) {
    const node = cell + (corner & 1) + ((corner >> 1) & 1) * SIDE + (corner >> 2) * SIDE * SIDE;
    if (load<bool>(isNodeKnown + node)) continue;
    const place = f32x4.convert_i32x4_s(i32x4(node % SIDE, (node / SIDE) % SIDE, node / (SIDE * SIDE), 0));
    const light = scale(f32x4.mul(place, place), <f32>1 / <f32>(CELLS * CELLS));
    setVector(moves, node, f32x4.sub(nearestMixture(light), light));
    store<bool>(isNodeKnown + node, true);
  }
  store<bool>(isCellKnown + cell, true);
}

function moveInPlane(node: i32, red: f32, green: f32): v128 {
  const near = mix(vectorAt(moves, node), vectorAt(moves, node + 1), red);
  return mix(near, mix(vectorAt(moves, node + SIDE), vectorAt(moves, node + SIDE + 1), red), green);
}

export function intoGamut(light: v128): v128 {
  const place = scale(f32x4.sqrt(clamp(light, f32x4.splat(0), f32x4.splat(0.99999))), <f32>CELLS);
  const floor = f32x4.floor(place);
  const cell = <i32>dot(floor, f32x4(1, <f32>SIDE, <f32>(SIDE * SIDE), 0));
  if (!load<bool>(isCellKnown + cell)) learnCell(cell);
  const within = f32x4.sub(place, floor);
  const red = f32x4.extract_lane(within, 0);
  const green = f32x4.extract_lane(within, 1);
  const move = mix(
    moveInPlane(cell, red, green),
    moveInPlane(cell + SIDE * SIDE, red, green),
    f32x4.extract_lane(within, 2),
  );
  return f32x4.add(light, move);
}
