import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Joins two sockets, so that each ends with the other. */
export function splice(near: Socket, far: Socket) {
  for (const [from, to] of [
    [near, far],
    [far, near],
  ]) {
    from.pipe(to);
    from.on('error', () => {}).on('close', () => to.destroy());
  }
}

/** One loopback address in front of a port, as a host's load balancer is. It lasts for the test. */
export async function startRelay(firstPort: number) {
  let port = firstPort;
  const sockets: Socket[] = [];
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    sockets.push(near, far);
    splice(near, far);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    port: (server.address() as AddressInfo).port,
    /** New connections go to this port, and the old ones stay where they are. */
    pointAt(next: number) {
      port = next;
    },
    /** The connections that there are carry nothing more, and are not closed. */
    silence() {
      for (const socket of sockets) socket.unpipe().pause();
    },
  };
}
