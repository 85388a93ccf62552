import type { Answer, EngineCall, EngineTasks } from './tasks.js';

type Engine = {
  [Task in keyof EngineTasks]: (
    ...given: Parameters<EngineTasks[Task]>
  ) => Promise<Awaited<ReturnType<EngineTasks[Task]>>>;
};

const worker = new Worker((document.getElementById('engine') as HTMLLinkElement).href, { type: 'module' });
const waiting = new Map<number, (answer: Answer) => void>();
let lastId = 0;
let breakdown: Answer | undefined;

worker.addEventListener('error', () => {
  const message = 'The converter could not start in this browser. Check the connection, and load the page again.';
  breakdown = { id: 0, failure: { message } };
  for (const settle of waiting.values()) settle(breakdown);
});

worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => {
  waiting.get(data.id)?.(data);
  waiting.delete(data.id);
});

async function call(task: keyof EngineTasks, given: unknown[]): Promise<unknown> {
  const id = ++lastId;
  worker.postMessage({ id, task, given } satisfies EngineCall);
  const { result, failure } = breakdown ?? (await new Promise<Answer>((settle) => waiting.set(id, settle)));
  if (failure) throw Object.assign(new Error(), failure);
  return result;
}

function callerOf(_: unknown, task: keyof EngineTasks): unknown {
  return (...given: unknown[]) => call(task, given);
}

/** The tasks of worker.ts, which run off the page's thread. */
export const engine = new Proxy({}, { get: callerOf }) as Engine;
