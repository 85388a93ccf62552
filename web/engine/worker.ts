// Everything that takes time runs here, in a Web Worker, so that the page itself never waits.
import { makeDisks, planDisks } from '../../src/formats/disks.js';
import { makeFile } from '../../src/formats/files.js';
import type { Answer, Call } from './calls.js';
import { convert } from './converting.js';
import { close, open, openPlain } from './pictures.js';
import { describeDot, draw, readScreen } from './screens.js';

const tasks = { open, openPlain, close, convert, readScreen, draw, describeDot, makeFile, planDisks, makeDisks };

export type Tasks = typeof tasks;

async function answer({ id, task, given }: Call): Promise<Answer> {
  try {
    return { id, result: await (tasks[task] as (...given: unknown[]) => unknown)(...given) };
  } catch (error) {
    const { message, code, errors } = error as NonNullable<Answer['failure']>;
    return { id, failure: { message, code, errors } };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Call>) => postMessage(await answer(data)));
