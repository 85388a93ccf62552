import PQueue from 'p-queue';
import type { RawOptions } from '../../contract/options/parse.js';
import { HgrdError } from '../../contract/problems.js';
import { quoteSome } from '../../contract/quote.js';
import type { Settings } from '../settings.js';
import { writeDisks } from './convert-disks.js';
import { badFlag, type Order, readOrder } from './convert-flags.js';
import { convertItem, type Result } from './convert-item.js';
import { Destination } from './destination.js';
import { type Found, fileInput, findInputs, isNamedAsPicture, STANDARD_STREAM, statusOf } from './inputs.js';
import { framesToSplit, type Item, planItems } from './plan.js';
import { printReport, progressBar, type Report, tell } from './report.js';
import { Runner } from './runner.js';
import { type Memory, watch } from './watch.js';
import { withZipsOpened } from './zip-inputs.js';

function refuseSeveralFiles({ output, isOneFile, formats, disks, json }: Order, pictures: number): void {
  const isPiped = output === STANDARD_STREAM;
  if (!isOneFile || (pictures * formats.length + disks.length <= 1 && !(isPiped && json))) return;
  const message = isPiped
    ? 'Standard output can take only one file, and no --json beside it. Give a folder with -o.'
    : `${output} can take only one file. End it with / to make it a folder, or use --disk to put several pictures on one disk.`;
  throw badFlag('output', message);
}

async function readOverlay(path: string | undefined): Promise<Uint8Array | undefined> {
  if (path === undefined) return undefined;
  return fileInput(path)
    .read()
    .catch(({ message }: HgrdError) => Promise.reject(badFlag('overlay', `overlay ${path}: ${message}`)));
}

/** Converts what was found. With a `memory` of earlier rounds, it passes over what has not changed. */
async function convertAll(found: Found, order: Order, runner: Runner, cores: number, memory?: Memory): Promise<Report> {
  const { inputs, skipped } = await withZipsOpened(found, order.paths, order.nameEncoding);
  if (inputs.length === 0) {
    const others = skipped.length > 0 ? `, only ${quoteSome(skipped)}` : '';
    throw new HgrdError('missing-image', `No pictures were found${others}.`);
  }
  refuseSeveralFiles(order, inputs.length);
  const overlay = await readOverlay(order.overlay);
  const destination = new Destination([...found.inputs.map(({ file }) => file), order.overlay ?? '']);
  // Twice the pool, so that reading and writing files overlap with converting.
  const tasks = new PQueue({ concurrency: 2 * cores });
  const splits = await tasks.addAll(inputs.map((input) => () => framesToSplit(input, order, runner)));
  const items = planItems(inputs, splits, order);

  const known = items.map((item) => memory?.recall(item));
  const due = items.filter((_, index) => !known[index]);
  const showProgress = progressBar(due.length);
  const isAlone = items.length === 1 && !memory;
  const convert = async (item: Item, index: number): Promise<Result> => {
    const result = await convertItem(
      item,
      order,
      (task) => runner.convert({ ...task, overlay }, isAlone, (fraction) => showProgress(index, fraction)),
      destination,
    );
    showProgress(index, 1);
    memory?.keep(item, result);
    return result;
  };
  const fresh = await tasks.addAll(due.map((item, index) => () => convert(item, index)));

  const pictures = fresh.flatMap(({ outcomes }) => outcomes);
  const all = known.flatMap((result) => (result ?? fresh.shift())?.pictures ?? []);
  const options = (inputs.length === 1 && pictures[0]?.options) || order.options;
  return { options, pictures, disks: await writeDisks(all, order, destination), skipped };
}

/** Resolves to whether everything succeeded. */
export async function convertCommand(paths: string[], flags: RawOptions, settings: Settings): Promise<boolean> {
  const order = readOrder(paths, flags);
  const runner = new Runner(settings);
  const find = (): Found => findInputs(paths, order.output, order.name ?? 'picture');
  const run = (found: Found, memory?: Memory): Promise<Report> =>
    convertAll(found, order, runner, settings.CONCURRENCY, memory);
  try {
    if (order.watch) return await watch(order, find, run);
    // Someone who asks for out.jpg would otherwise look for a file.
    if (!order.isOneFile && isNamedAsPicture(order.output) && !statusOf(order.output))
      tell(`warning: ${order.output} is taken as a folder, since hgrd writes no such format. A preview ends in .png.`);
    const report = await run(find());
    printReport(report, order);
    return [...report.pictures, ...report.disks].every(({ status }) => status === 'succeeded');
  } finally {
    await runner.close();
  }
}
