import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Delays } from '../../src/service/delays.js';

export const HGRD = fileURLToPath(new URL('../../dist/main/hgrd.js', import.meta.url));

export const HURRIED_HGRD = fileURLToPath(new URL('hurried-hgrd.mjs', import.meta.url));

export type Environment = Record<string, string>;
export type Service = Awaited<ReturnType<typeof startService>>;

const children = new Set<ChildProcess>();
const folders: string[] = [];
process.on('exit', cleanUp);

/** Ends what a test left running, and removes its folders. */
export function cleanUp() {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hgrd-test-'));
  folders.push(folder);
  return folder;
}

/** Starts a program and waits for a line of its output. It sees none of the developer's own settings. */
export async function startProgram(command: string, args: string[], environment: Environment, readyLine: RegExp) {
  const child = spawn(command, args, {
    env: { PATH: process.env.PATH, ...environment },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  children.add(child);
  const exited = once(child, 'close').finally(() => children.delete(child));
  const lines: string[] = [];
  const line = await new Promise<string>((resolve, reject) => {
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (text) => {
        lines.push(text);
        if (readyLine.test(text)) resolve(text);
      });
    }
    exited.then(() => reject(new Error(`${command} ended early:\n${lines.join('\n')}`)), reject);
  });
  /** Resolves to the exit code. */
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return (await exited)[0] as number | null;
  };
  return { pid: child.pid as number, line, log: () => lines.join('\n'), stop };
}

/** Settings under which a service waits less. */
export function withDelays(delays: Partial<Delays>): Environment {
  return { TEST_DELAYS: JSON.stringify(delays) };
}

/** A real hgrd process on a free loopback port. */
export async function startService(
  settings: Environment = {},
  role = 'serve',
  program = settings.TEST_DELAYS ? HURRIED_HGRD : HGRD,
) {
  const environment = {
    PORT: '0',
    WORKER_PORT: '0',
    CONCURRENCY: '2',
    SHUTDOWN_TIMEOUT_SECONDS: '10',
    DATA_DIR: settings.DATA_DIR ?? scratchFolder(),
    ...settings,
  };
  const started = await startProgram(process.execPath, [program, role], environment, /"msg":"ready"/);
  return { ...started, url: JSON.parse(started.line).url as string, environment };
}

function processesUnder(pid: number) {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' }).trim().split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([, parent]) => Number(parent) === pid)
    .map((words) => ({ pid: Number(words[0]), role: words.at(-1) === 'api' ? 'api' : 'worker' }));
}

/** With a role, only the conversion processes of that half of a service. */
export function childrenOf(pid: number, role?: 'api' | 'worker') {
  return processesUnder(pid).flatMap((child) => (!role || child.role === role ? [child.pid] : []));
}
