import { resolve } from 'node:path';
import { HgrdError } from '../contract/problems.js';
import type { ConvertCommand } from './convert-flags.js';
import type { ItemReport } from './convert-item.js';
import { type Search, statusOf } from './inputs.js';
import type { PlannedConversion } from './plan.js';
import { printReport, type Report, type ReportEntry, tell } from './report.js';

/** Looking, unlike waiting for events, works on network drives and in containers, and however an editor saves. */
const LOOK_EVERY_MS = 200;

/** The results of earlier rounds. */
export interface Memory {
  /** Nothing, if the item must be converted. */
  recall(item: PlannedConversion): ItemReport | undefined;
  keep(item: PlannedConversion, result: ItemReport): void;
}

function stampOf(path: string): string {
  const status = statusOf(path);
  return status ? `${status.ino} ${status.size} ${status.mtimeNs} ${status.ctimeNs}` : 'missing';
}

function filesOf(entries: readonly ReportEntry[]): string[] {
  return entries.flatMap(({ files }) => files);
}

/** Converts everything, and from then on what changes or loses a result. It ends only on a wrong flag. */
export async function watch(
  order: ConvertCommand,
  find: () => Promise<Search>,
  convert: (found: Search, memory: Memory) => Promise<Report>,
): Promise<never> {
  // A pattern such as * matches results too, and converting them in turn would never end.
  const written = new Set<string>();
  const isOurs = (path: string): boolean => written.has(resolve(path));
  let expected: string[] = [];
  let results = new Map<string, ItemReport>();
  let [converted, seen]: (string | undefined)[] = [];

  for (; ; await new Promise((wake) => setTimeout(wake, LOOK_EVERY_MS))) {
    const found = await find();
    const inputs = found.inputs.filter(({ file }) => !isOurs(file));
    const overlayStamp = order.overlay && stampOf(order.overlay);
    const stamps = new Map(inputs.map(({ file }) => [file, stampOf(file)]));
    const state = JSON.stringify([overlayStamp, ...stamps]);
    const deleted = expected.filter((file) => !statusOf(file));
    const look = JSON.stringify([state, deleted]);
    // A change must hold still for one look, lest a file be read while it is being saved.
    const isSettled = seen === undefined || seen === look;
    seen = look;
    if (!isSettled || (state === converted && deleted.length === 0)) continue;

    const isFirst = converted === undefined;
    const [earlier, kept] = [results, new Map<string, ItemReport>()];
    const keyOf = (item: PlannedConversion): string =>
      JSON.stringify([item, stamps.get(item.input.file), overlayStamp]);
    const keep = (item: PlannedConversion, result: ItemReport): void => void kept.set(keyOf(item), result);
    const recall = (item: PlannedConversion): ItemReport | undefined => {
      const result = earlier.get(keyOf(item));
      if (!result || filesOf(result.entries).some((file) => deleted.includes(file))) return undefined;
      keep(item, result);
      return result;
    };
    [converted, results, expected] = [state, kept, []];
    try {
      const report = await convert({ ...found, inputs }, { recall, keep });
      expected = filesOf([...[...kept.values()].flatMap(({ entries }) => entries), ...report.disks]);
      for (const file of expected) written.add(resolve(file));
      printReport(isFirst ? report : { ...report, skipped: [] }, order);
    } catch (error) {
      if (!(error instanceof HgrdError) || (isFirst && error.code === 'invalid-option')) throw error;
      tell(`hgrd: ${error.message}`);
    }
    if (isFirst) tell('Watching for changes. Press Ctrl-C to stop.');
  }
}
