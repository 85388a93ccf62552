import { escapeControls } from '../basics/quote.js';
import type { Warning } from '../basics/warning.js';
import type { Timings } from '../contract/documents.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import { HgrdError, type Problem, toProblem } from '../contract/problems.js';

const BAR_WIDTH = 30;

export interface ReportEntry {
  /** The picture's path, or the disk's format. */
  readonly input: string;
  readonly frame?: number;
  readonly status: 'succeeded' | 'failed';
  readonly files: string[];
  /** With what was chosen on seeing the picture. */
  readonly options?: EffectiveOptions;
  readonly delaysMs?: readonly number[];
  readonly warnings?: readonly Warning[];
  readonly timings?: Timings;
  readonly error?: Problem;
}

export interface Report {
  readonly options: EffectiveOptions;
  readonly pictures: readonly ReportEntry[];
  readonly disks: readonly ReportEntry[];
  readonly skipped: readonly string[];
}

/** The service keeps the cause of an internal fault for its log. A command has no log, so it says it. */
function problemOf(error: HgrdError): Problem {
  const problem = toProblem(error);
  if (error.code !== 'internal-error' || error.cause === undefined) return problem;
  const [beforeStack] = String(error.cause).split(/\n\s+at /);
  const cause = beforeStack.replace(/\s+/g, ' ').trim();
  return { ...problem, detail: `This is a fault in hgrd or its installation, not in your picture. ${cause}` };
}

/** `work` adds each file to the list as it writes it. */
export async function reportOn(
  label: Pick<ReportEntry, 'input' | 'frame'>,
  work: (files: string[]) => Promise<Partial<ReportEntry> | undefined>,
): Promise<ReportEntry> {
  const files: string[] = [];
  try {
    return { ...label, status: 'succeeded', files, ...(await work(files)) };
  } catch (error) {
    if (!(error instanceof HgrdError)) throw error;
    return { ...label, status: 'failed', files, error: problemOf(error) };
  }
}

/** Draws nothing unless standard error is a terminal. Call the result with how far each item has got. */
export function progressBar(total: number): (index: number, fraction: number) => void {
  const fractions = new Array<number>(total).fill(0);
  let shown = '';
  return (index, fraction) => {
    if (!process.stderr.isTTY) return;
    fractions[index] = fraction;
    const done = fractions.filter((each) => each === 1).length;
    const share = fractions.reduce((sum, each) => sum + each) / total;
    const line = `\r${'█'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${done}/${total}`;
    if (line !== shown) process.stderr.write(done === total ? `${line}\n` : line);
    shown = line;
  };
}

export function tell(line: string): void {
  process.stderr.write(`${escapeControls(line)}\n`);
}

/** The summary goes to standard error, so that standard output holds only data. Failures come last, where they are seen. */
export function printReport(report: Report, { json, watch }: { json: boolean; watch: boolean }): void {
  const { pictures, disks, skipped } = report;
  if (json) console.log(JSON.stringify(report, null, watch ? undefined : 2));
  const label = ({ input, frame }: ReportEntry): string => (frame === undefined ? input : `${input} (frame ${frame})`);
  for (const path of skipped) tell(`skipped: ${path}: not a picture`);
  for (const outcome of pictures) {
    // An animation's warnings come with its first frame, but are about them all.
    const subject = outcome.delaysMs ? outcome.input : label(outcome);
    for (const { message } of outcome.warnings ?? []) tell(`warning: ${subject}: ${message}`);
  }
  // An animation that is counted by its frames is not counted again.
  const split = new Set(pictures.filter(({ frame }) => frame !== undefined).map(({ input }) => input));
  const counted = pictures.filter(({ input, frame }) => frame !== undefined || !split.has(input));
  const converted = counted.filter(({ status }) => status === 'succeeded');
  const names = watch && converted.length === 1 ? `: ${converted[0].input}` : '';
  if (counted.length > 0)
    tell(
      `Converted ${converted.length} of ${counted.length} ${counted.length === 1 ? 'picture' : 'pictures'}${names}.`,
    );
  for (const path of disks.flatMap(({ files }) => files)) tell(`Wrote the disk ${path}.`);
  for (const outcome of [...pictures, ...disks]) {
    if (outcome.error) tell(`failed: ${label(outcome)}: ${outcome.error.detail}`);
  }
}
