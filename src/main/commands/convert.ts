import { basename, join, resolve } from 'node:path';
import PQueue from 'p-queue';
import { z } from 'zod';
import { DISK_FORMAT_NAMES, JOB_FORMAT_NAMES } from '../../contract/formats.js';
import type { RawOptions } from '../../contract/options/parse.js';
import { animationSchema, frameRateOf } from '../../contract/options/request.js';
import { optionReader } from '../../contract/options/settle.js';
import { HgrdError, invalidOptions, toProblem } from '../../contract/problems.js';
import { frameName, pickFrames, withoutDroppedFrames } from '../../convert/frames.js';
import { type Finished, outputDisk, outputFile, refuseUnfitFormat } from '../../convert/outputs.js';
import { distinctPaths } from '../../convert/paths.js';
import { ConversionPool } from '../../convert/pool.js';
import type { OutputFile } from '../../formats/artwork.js';
import type { Settings } from '../settings.js';
import { Destination } from './destination.js';
import { findInputs, type Input, STANDARD_STREAM } from './inputs.js';
import { type Outcome, printSummary, progressBar } from './report.js';

function listOf<const Names extends readonly string[]>(
  names: Names,
): z.ZodOptional<z.ZodArray<z.ZodEnum<{ [Name in Names[number]]: Name }>>> {
  return z
    .array(z.enum(names))
    .optional()
    .meta({ 'x-expects': `one or more of ${names.join(', ')}` });
}

const readFlags = optionReader(
  z.object({
    ...animationSchema.shape,
    format: listOf(JOB_FORMAT_NAMES),
    disk: listOf(DISK_FORMAT_NAMES),
    name: z.string().optional(),
    json: z.boolean().default(false),
  }),
);

interface Item {
  readonly input: Input;
  readonly name: string;
  readonly frame?: number;
}

/** A file that cannot be inspected stays whole, to fail with its own message when it is converted. */
async function framesOf(input: Input, pool: ConversionPool, maxPixels: number, fps?: number): Promise<Item[]> {
  const inspect = async (): Promise<number[]> =>
    (await pool.run('inspectFrames', { input: await input.read(), maxPixels })).delaysMs;
  const delaysMs = await inspect().catch(() => []);
  if (delaysMs.length <= 1) return [{ input, name: input.name }];
  return pickFrames(delaysMs, fps).map((frame, index) => ({ input, frame, name: frameName(input.name, index) }));
}

async function outcomeOf(
  label: Pick<Outcome, 'input' | 'frame'>,
  work: (files: string[]) => Promise<Partial<Outcome> | undefined>,
): Promise<Outcome> {
  const files: string[] = [];
  try {
    return { ...label, status: 'succeeded', files, ...(await work(files)) };
  } catch (error) {
    if (!(error instanceof HgrdError)) throw error;
    return { ...label, status: 'failed', files, error: toProblem(error) };
  }
}

/** Resolves to whether everything succeeded. */
export async function convertCommand(
  paths: string[],
  { output = paths.join() === STANDARD_STREAM ? STANDARD_STREAM : '.', ...raw }: RawOptions & { output?: string },
  { CONCURRENCY, MAX_PIXELS: maxPixels, JOB_TIMEOUT_SECONDS }: Settings,
): Promise<boolean> {
  const { options, request } = readFlags(raw);
  const isPiped = output === STANDARD_STREAM;
  const { disk: diskFormats = [], format: formats = isPiped && request.disk ? [] : ['bin' as const] } = request;
  const fps = frameRateOf(request);
  for (const format of formats) refuseUnfitFormat('format', format, options.mode);
  const { inputs, skipped } = await findInputs(paths, output, request.name ?? 'picture');
  if (inputs.length === 0) throw new HgrdError('missing-image', 'No pictures were found.');

  const pool = new ConversionPool({ size: CONCURRENCY, timeoutMs: JOB_TIMEOUT_SECONDS * 1000 });
  // Twice the pool, so that reading and writing files overlap with converting.
  const tasks = new PQueue({ concurrency: 2 * CONCURRENCY });
  try {
    const expand = async (input: Input): Promise<Item[]> =>
      request.frames === 'all' ? framesOf(input, pool, maxPixels, fps) : [{ input, name: input.name }];
    const items = (await tasks.addAll(inputs.map((input) => () => expand(input)))).flat();
    if (isPiped && (request.json || items.length * formats.length + diskFormats.length > 1)) {
      const message = 'Standard output can take only one file, and no --json beside it. Give a folder with -o.';
      throw invalidOptions([{ field: 'output', message }]);
    }
    const destination = new Destination(inputs);
    const write = async (files: string[], folder: string, { fileName, bytes }: OutputFile): Promise<void> => {
      const path = isPiped ? output : join(output, folder, fileName);
      await destination.write(path, bytes);
      files.push(path);
    };

    const places = distinctPaths(items.map(({ name }) => name));
    const forDisks: Finished[] = [];
    const advance = progressBar(items.length);
    const convertItem = ({ input, frame }: Item, index: number): Promise<Outcome> =>
      outcomeOf({ input: input.path, frame }, async (files) => {
        const own = { ...options, frame: frame ?? options.frame };
        const order = { input: await input.read(), options: own, maxPixels, withPreview: formats.includes('png') };
        const { bytes, preview, warnings, timings } = await pool.run('convert', order);
        const finished = { name: places[index].name, bytes, options: own, createdAt: new Date() };
        if (diskFormats.length > 0) forDisks[index] = finished;
        for (const format of formats)
          await write(files, places[index].folder, await outputFile(format, { ...finished, preview }));
        return { warnings: frame === undefined ? warnings : withoutDroppedFrames(warnings), timings };
      }).finally(advance);
    const pictures = await tasks.addAll(items.map((item, index) => () => convertItem(item, index)));

    const diskName =
      request.name ?? (paths.length === 1 && paths[0] !== STANDARD_STREAM ? basename(resolve(paths[0])) : 'pictures');
    const results = forDisks.filter(Boolean);
    const disks: Outcome[] = [];
    for (const format of results.length > 0 ? diskFormats : []) {
      disks.push(
        await outcomeOf(
          { input: `--disk ${format}` },
          async (files) => void (await write(files, '', outputDisk(format, results, diskName))),
        ),
      );
    }

    if (request.json) console.log(JSON.stringify({ options, pictures, disks, skipped }, null, 2));
    printSummary({ pictures, disks, skipped });
    return [...pictures, ...disks].every(({ status }) => status === 'succeeded');
  } finally {
    await pool.close();
  }
}
