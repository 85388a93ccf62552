export interface KernelTap {
  readonly dx: number;
  readonly dy: number;
  readonly weight: number;
}

/** `rows` start at the current pixel's row, and their middle column is the current pixel's. */
function kernel(divisor: number, ...rows: number[][]): readonly KernelTap[] {
  return rows.flatMap((row, dy) =>
    row.flatMap((share, column) => (share ? [{ dx: column - (row.length >> 1), dy, weight: share / divisor }] : [])),
  );
}

export const KERNELS = {
  'floyd-steinberg': kernel(16, [0, 0, 7], [3, 5, 1]),
  atkinson: kernel(8, [0, 0, 0, 1, 1], [1, 1, 1], [1]),
  burkes: kernel(32, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2]),
  jarvis: kernel(48, [0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]),
  stucki: kernel(42, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]),
  sierra: kernel(32, [0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [2, 3, 2]),
  'sierra-2': kernel(16, [0, 0, 0, 4, 3], [1, 2, 3, 2, 1]),
  'sierra-lite': kernel(4, [0, 0, 2], [1, 1, 0]),
  buckels: kernel(8, [0, 0, 0, 2, 1], [1, 2, 1], [1]),
  row: kernel(1, [0, 0, 1]),
  column: kernel(1, [], [1]),
  '2d': kernel(2, [0, 0, 1], [1]),
  none: kernel(1),
} as const;

export type KernelName = keyof typeof KERNELS;
