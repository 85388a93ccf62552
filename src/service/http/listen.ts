import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { healthRoutes } from './routes/health.js';
import { createServer } from './server.js';
import type { HealthServices } from './services.js';

const CLOSE_POLL_MS = 50;

export interface HttpServer {
  readonly url: string;
  /** Stops listening, and waits for the requests in hand until `deadline` aborts. */
  close(deadline: AbortSignal): Promise<void>;
}

export function buildHealthServer(services: HealthServices): FastifyInstance {
  const app = createServer(services);
  healthRoutes(app, services);
  return app;
}

async function close(app: FastifyInstance, deadline: AbortSignal): Promise<void> {
  // Node closes only the connections that are idle at the start, and would wait for the rest to time out.
  const closer = setInterval(
    () => (deadline.aborted ? app.server.closeAllConnections() : app.server.closeIdleConnections()),
    CLOSE_POLL_MS,
  );
  await app.close().finally(() => clearInterval(closer));
}

/** Listens on the first of `ports` that is free. */
export async function listen(app: FastifyInstance, host: string, [port, ...others]: number[]): Promise<HttpServer> {
  try {
    await app.listen({ host, port, listenTextResolver: (address) => `listening at ${address}` });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (others.length > 0) return listen(app, host, others);
    throw new Error(`Port ${port} is in use. Stop what is using it, or set PORT (for a worker, WORKER_PORT).`);
  }
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
  return { url, close: (deadline) => close(app, deadline) };
}
