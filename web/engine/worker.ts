// Everything that takes time runs here, in a Web Worker, so that the page itself never waits.
import type { Failure } from '../words/errors.js';
import { type Answer, type EngineCall, TASKS } from './tasks.js';

async function answer({ id, task, given }: EngineCall): Promise<Answer> {
  try {
    return { id, result: await (TASKS[task] as (...given: unknown[]) => unknown)(...given) };
  } catch (error) {
    const { message, code, errors, remedies } = error as Failure;
    return { id, failure: { message, code, errors, remedies } };
  }
}

addEventListener('message', async ({ data }: MessageEvent<EngineCall>) => postMessage(await answer(data)));
