export interface KernelTap {
  readonly dx: number;
  readonly dy: number;
  readonly weight: number;
}

/** `rows` start at the current pixel's row, and their middle column is the current pixel's. */
function kernelOf(divisor: number, ...rows: number[][]): readonly KernelTap[] {
  return rows.flatMap((row, dy) =>
    row.flatMap((share, column) => (share ? [{ dx: column - (row.length >> 1), dy, weight: share / divisor }] : [])),
  );
}

export const KERNELS = {
  'floyd-steinberg': kernelOf(16, [0, 0, 7], [3, 5, 1]),
  atkinson: kernelOf(8, [0, 0, 0, 1, 1], [1, 1, 1], [1]),
  burkes: kernelOf(32, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2]),
  jarvis: kernelOf(48, [0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]),
  stucki: kernelOf(42, [0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]),
  sierra: kernelOf(32, [0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [2, 3, 2]),
  'sierra-2': kernelOf(16, [0, 0, 0, 4, 3], [1, 2, 3, 2, 1]),
  'sierra-lite': kernelOf(4, [0, 0, 2], [1, 1, 0]),
  buckels: kernelOf(8, [0, 0, 0, 2, 1], [1, 2, 1], [1]),
  row: kernelOf(1, [0, 0, 1]),
  column: kernelOf(1, [], [1]),
  '2d': kernelOf(2, [0, 0, 1], [1]),
  none: kernelOf(1),
} as const;

export type KernelName = keyof typeof KERNELS;
