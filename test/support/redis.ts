import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { Redis } from 'ioredis';
import { findProgram } from './programs.js';
import { scratchFolder, startProgram } from './service.js';

export const redisServer = findProgram('redis-server');

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Redis of the test's own, with an append-only file. */
export async function startRedis(...extraArgs: string[]) {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--dir', scratchFolder(), '--save', ''];
  args.push('--appendonly', 'yes', '--appendfsync', 'no', '--maxmemory-policy', 'noeviction', ...extraArgs);
  const start = () => startProgram(redisServer as string, args, {}, /Ready to accept connections/);
  let process = await start();
  const url = `redis://127.0.0.1:${port}`;
  return {
    url,
    port,
    pid: () => process.pid,
    kill: () => process.stop('SIGKILL'),
    async restart() {
      process = await start();
    },
    async call(command: string, ...values: (string | Buffer)[]) {
      const client = new Redis(url);
      return client.call(command, ...values).finally(() => client.disconnect());
    },
  };
}
