import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import staticFiles from '@fastify/static';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { openApiDocument } from '../../contract/openapi/document.js';

const PACKAGE_ROOT = new URL('../../../', import.meta.url);

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** The web page, the OpenAPI document and its browser. None needs an API key. */
export async function pageRoutes(app: FastifyInstance): Promise<void> {
  const document = openApiDocument();
  app.get('/openapi.json', async () => document);
  app.get('/openapi.yaml', async (_request, reply) =>
    reply.type('application/yaml; charset=utf-8').send(await readFile(new URL('openapi.yaml', PACKAGE_ROOT))),
  );
  await app.register(swagger, { mode: 'static', specification: { document: document as never } });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'hgrd API' },
    uiConfig: { layout: 'BaseLayout' },
  });
  await app.register(async (page) => {
    page.addHook('onRequest', async (_request, reply) => void reply.header('content-security-policy', PAGE_POLICY));
    await page.register(staticFiles, { root: fileURLToPath(new URL('dist/web', PACKAGE_ROOT)), wildcard: false });
  });
}
