import { basename, join, resolve } from 'node:path';
import { HgrdError } from '../../contract/problems.js';
import { type Finished, outputDisks } from '../../convert/outputs.js';
import type { Order } from './convert-flags.js';
import type { Destination } from './destination.js';
import { STANDARD_STREAM } from './inputs.js';
import { type Outcome, outcomeOf } from './report.js';

function diskName({ name, paths, output, isOneFile }: Order): string {
  if (name !== undefined) return name;
  if (isOneFile && output !== STANDARD_STREAM) return basename(output);
  return paths.length === 1 && paths[0] !== STANDARD_STREAM ? basename(resolve(paths[0])) : 'pictures';
}

/** Writes as many disks of each kind as the pictures need. */
export async function writeDisks(
  pictures: readonly Finished[],
  order: Order,
  destination: Destination,
): Promise<Outcome[]> {
  const { disks, output, isOneFile } = order;
  const outcomes: Outcome[] = [];
  for (const format of pictures.length > 0 ? disks : []) {
    const write = async (files: string[]): Promise<undefined> => {
      const images = outputDisks(format, pictures, diskName(order));
      if (isOneFile && images.length > 1)
        throw new HgrdError('disk-full', `The pictures need ${images.length} disks. Give -o a folder for them.`);
      for (const { fileName, bytes } of images) {
        const path = isOneFile ? output : join(output, fileName);
        await destination.write(path, bytes);
        files.push(path);
      }
    };
    outcomes.push(await outcomeOf({ input: `--disk ${format}` }, write));
  }
  return outcomes;
}
