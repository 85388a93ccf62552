import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MAX_SOCKET_PATH_BYTES = 100;

function socketPath(directory: string): string {
  const real = realpathSync(directory);
  const inside = join(real, 'owner.sock');
  const name = `hgrd-${createHash('sha256').update(real).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  return Buffer.byteLength(inside) <= MAX_SOCKET_PATH_BYTES ? inside : join(tmpdir(), `${name}.sock`);
}

async function isAnswered(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/**
 * Makes this process the directory's one owner, and returns a function that gives it up. The lock is a listening
 * socket: unlike a process id or a timestamp, it is known to be stale the moment that its owner dies.
 */
export async function takeOwnership(directory: string): Promise<() => void> {
  const path = socketPath(directory);
  if (await isAnswered(path)) {
    throw new Error(
      `Another hgrd is using ${directory}. Stop it, set DATA_DIR to another folder, or share a REDIS_URL.`,
    );
  }
  if (process.platform !== 'win32') rmSync(path, { force: true });
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(path), 'listening');
  return () => server.close();
}
