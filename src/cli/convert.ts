import { basename, join, resolve } from 'node:path';
import PQueue from 'p-queue';
import type { Artwork } from '../apple2-files/artwork.js';
import { makeDisks } from '../apple2-files/disks.js';
import { quoteSome } from '../basics/quote.js';
import type { RawOptions } from '../contract/options/parse.js';
import { HgrdError } from '../contract/problems.js';
import type { Settings } from '../service/settings.js';
import { badFlag, type ConvertCommand, readCommand } from './convert-flags.js';
import { convertItem, type ItemReport } from './convert-item.js';
import { CommandConverter } from './converter.js';
import { Destination } from './destination.js';
import { isNamedAsMedia } from './endings.js';
import { fileInput, findInputs, type Search, STANDARD_STREAM, statusOf } from './inputs.js';
import { framesToSplit, type PlannedConversion, planItems } from './plan.js';
import { printReport, progressBar, type Report, type ReportEntry, reportOn, tell } from './report.js';
import { type Memory, watch } from './watch.js';
import { withZipsOpened } from './zip-inputs.js';

function diskName({ name, paths, output, isOneFile }: ConvertCommand): string {
  if (name !== undefined) return name;
  if (isOneFile && output !== STANDARD_STREAM) return basename(output);
  return paths.length === 1 && paths[0] !== STANDARD_STREAM ? basename(resolve(paths[0])) : 'pictures';
}

/** Writes as many disks of each kind as the pictures need. */
async function writeDisks(
  pictures: readonly Artwork[],
  order: ConvertCommand,
  destination: Destination,
): Promise<ReportEntry[]> {
  const { disks, output, isOneFile } = order;
  const outcomes: ReportEntry[] = [];
  for (const format of pictures.length > 0 ? disks : []) {
    const write = async (files: string[]): Promise<undefined> => {
      const images = makeDisks(format, pictures, diskName(order));
      if (isOneFile && images.length > 1)
        throw new HgrdError('disk-full', `The pictures need ${images.length} disks. Give -o a folder for them.`);
      for (const { fileName, bytes } of images) {
        const path = isOneFile ? output : join(output, fileName);
        await destination.write(path, bytes);
        files.push(path);
      }
    };
    outcomes.push(await reportOn({ input: `--disk ${format}` }, write));
  }
  return outcomes;
}

function refuseSeveralFiles({ output, isOneFile, formats, disks, json }: ConvertCommand, pictures: number): void {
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
async function convertAll(
  found: Search,
  order: ConvertCommand,
  runner: CommandConverter,
  cores: number,
  memory?: Memory,
): Promise<Report> {
  const { inputs, skipped } = await withZipsOpened(found, found.named, order.nameEncoding);
  if (inputs.length === 0) {
    const others = skipped.length > 0 ? `, only ${quoteSome(skipped)}` : '';
    throw new HgrdError('missing-image', `No pictures were found${others}.`);
  }
  refuseSeveralFiles(order, inputs.length);
  const overlay = await readOverlay(order.overlay);
  const destination = new Destination([...found.inputs.map(({ file }) => file), order.overlay ?? ''], found.reaches);
  // Twice the pool, so that reading and writing files overlap with converting.
  const tasks = new PQueue({ concurrency: 2 * cores });
  const splits = await tasks.addAll(inputs.map((input) => () => framesToSplit(input, order, runner)));
  const items = planItems(inputs, splits, order);

  const known = items.map((item) => memory?.recall(item));
  const due = items.filter((_, index) => !known[index]);
  const showProgress = progressBar(due.length);
  const isAlone = items.length === 1 && !memory;
  const convert = async (item: PlannedConversion, index: number): Promise<ItemReport> => {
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

  const pictures = fresh.flatMap(({ entries }) => entries);
  const all = known.flatMap((result) => (result ?? fresh.shift())?.pictures ?? []);
  const options = (inputs.length === 1 && pictures[0]?.options) || order.options;
  return { options, pictures, disks: await writeDisks(all, order, destination), skipped };
}

/** Resolves to whether everything succeeded. */
export async function convertCommand(paths: string[], flags: RawOptions, settings: Settings): Promise<boolean> {
  const order = readCommand(paths, flags);
  const runner = new CommandConverter(settings);
  const find = (): Promise<Search> =>
    findInputs(paths, order.isOneFile ? undefined : order.output, order.name ?? 'picture');
  const run = (found: Search, memory?: Memory): Promise<Report> =>
    convertAll(found, order, runner, settings.CONCURRENCY, memory);
  try {
    if (order.watch) return await watch(order, find, run);
    // Someone who asks for out.jpg would otherwise look for a file.
    if (!order.isOneFile && isNamedAsMedia(order.output) && !statusOf(order.output))
      tell(`warning: ${order.output} is taken as a folder, since hgrd writes no such format. A preview ends in .png.`);
    const report = await run(await find());
    printReport(report, order);
    return [...report.pictures, ...report.disks].every(({ status }) => status === 'succeeded');
  } finally {
    await runner.close();
  }
}
