import { resolve } from 'node:path';
import { HgrdError } from '../contract/problems.js';
import type { ConvertCommand } from './convert-flags.js';
import type { ItemReport } from './convert-item.js';
import { type Found, statusOf } from './inputs.js';
import type { PlannedConversion } from './plan.js';
import { printReport, type Report, tell } from './report.js';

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

/** Converts everything, and from then on what changes. It ends only on a wrong flag. */
export async function watch(
  order: ConvertCommand,
  find: () => Found,
  convert: (found: Found, memory: Memory) => Promise<Report>,
): Promise<never> {
  // Results may lie among the inputs, and converting them in turn would never end.
  const written = new Set<string>();
  const isOurs = (path: string): boolean => written.has(resolve(path));
  let results = new Map<string, ItemReport>();
  let [converted, seen]: (string | undefined)[] = [];

  for (; ; await new Promise((wake) => setTimeout(wake, LOOK_EVERY_MS))) {
    const found = find();
    const inputs = found.inputs.filter(({ file }) => !isOurs(file));
    const overlayStamp = order.overlay && stampOf(order.overlay);
    const stamps = new Map(inputs.map(({ file }) => [file, stampOf(file)]));
    const state = JSON.stringify([overlayStamp, ...stamps]);
    // A change must hold still for one look, lest a file be read while it is being saved.
    const isSettled = seen === undefined || seen === state;
    seen = state;
    if (!isSettled || state === converted) continue;

    const isFirst = converted === undefined;
    const [earlier, kept] = [results, new Map<string, ItemReport>()];
    const keyOf = (item: PlannedConversion): string =>
      JSON.stringify([item, stamps.get(item.input.file), overlayStamp]);
    const keep = (item: PlannedConversion, result: ItemReport): void => void kept.set(keyOf(item), result);
    const recall = (item: PlannedConversion): ItemReport | undefined => {
      const result = earlier.get(keyOf(item));
      if (result) keep(item, result);
      return result;
    };
    [converted, results] = [state, kept];
    try {
      const report = await convert({ inputs, skipped: found.skipped }, { recall, keep });
      for (const { files } of [...report.pictures, ...report.disks])
        for (const file of files) written.add(resolve(file));
      printReport(isFirst ? report : { ...report, skipped: [] }, order);
    } catch (error) {
      if (!(error instanceof HgrdError) || (isFirst && error.code === 'invalid-option')) throw error;
      tell(`hgrd: ${error.message}`);
    }
    if (isFirst) tell('Watching for changes. Press Ctrl-C to stop.');
  }
}
