import type { Timings } from '../../contract/documents.js';
import type { Problem } from '../../contract/problems.js';
import { escapeControls } from '../../contract/quote.js';
import type { Warning } from '../../core/picture.js';

const BAR_WIDTH = 30;

export interface Outcome {
  /** The picture's path, or the disk's format. */
  readonly input: string;
  readonly frame?: number;
  readonly status: 'succeeded' | 'failed';
  readonly files: string[];
  readonly warnings?: readonly Warning[];
  readonly timings?: Timings;
  readonly error?: Problem;
}

/** Draws nothing unless standard error is a terminal. Call the result as each item ends. */
export function progressBar(total: number): () => void {
  let done = -1;
  const advance = (): void => {
    done++;
    if (!process.stderr.isTTY) return;
    const bar = '█'.repeat(Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`\r${bar} ${done}/${total}${done === total ? '\n' : ''}`);
  };
  advance();
  return advance;
}

export interface Report {
  readonly pictures: readonly Outcome[];
  readonly disks: readonly Outcome[];
  readonly skipped: readonly string[];
}

function tell(line: string): void {
  console.error(escapeControls(line));
}

/** Goes to standard error, so that standard output holds only data. The failures come last, where they are seen. */
export function printSummary({ pictures, disks, skipped }: Report): void {
  const label = ({ input, frame }: Outcome): string => (frame === undefined ? input : `${input} (frame ${frame})`);
  for (const path of skipped) tell(`skipped: ${path}: not named as a picture`);
  for (const outcome of pictures) {
    for (const { message } of outcome.warnings ?? []) tell(`warning: ${label(outcome)}: ${message}`);
  }
  const converted = pictures.filter(({ status }) => status === 'succeeded').length;
  tell(`Converted ${converted} of ${pictures.length} ${pictures.length === 1 ? 'picture' : 'pictures'}.`);
  for (const path of disks.flatMap(({ files }) => files)) tell(`Wrote the disk ${path}.`);
  for (const outcome of [...pictures, ...disks]) {
    if (outcome.error) tell(`failed: ${label(outcome)}: ${outcome.error.detail}`);
  }
}
