import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import staticFiles from '@fastify/static';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { openApiDocument } from '../../../contract/openapi/document.js';
import type { PageTerms } from '../../../contract/page-terms.js';
import type { ApiSettings } from '../services.js';

const PACKAGE_ROOT = new URL('./', pathToFileURL(createRequire(import.meta.url).resolve('hgrd/package.json')));
const PAGE_ROOT = fileURLToPath(new URL('dist/web/', PACKAGE_ROOT));
/** These files have a hash of their content in their names. The rest are checked by ETag at each use. */
const HASHED_ROOT = fileURLToPath(new URL('dist/web/assets/', PACKAGE_ROOT));
const FOR_GOOD = 'public, max-age=31536000, immutable';

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self'",
  'media-src blob:',
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Swagger UI lists the body last, which would put the file field under some seventy options. */
const FILE_FIRST = `
.swagger-ui .opblock-body > .opblock-section { display: flex; flex-direction: column; }
.swagger-ui .opblock-body > .opblock-section > .parameters-container { order: 1; }`;

/** The web page, the OpenAPI document and its browser. None needs an API key. */
export async function pageRoutes(app: FastifyInstance, settings: ApiSettings): Promise<void> {
  const document = openApiDocument();
  app.get('/openapi.json', async () => document);
  app.get('/openapi.yaml', async (_request, reply) =>
    reply.type('application/yaml; charset=utf-8').send(await readFile(new URL('openapi.yaml', PACKAGE_ROOT))),
  );
  await app.register(swagger, { mode: 'static', specification: { document: document as never } });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    // Its links and its server are relative, so that it works under a proxy's sub-path. It reads /docs/json.
    indexPrefix: '.',
    transformSpecification: (specification) => ({
      ...specification,
      servers: [{ url: '..', description: 'this service' }],
    }),
    theme: { title: 'hgrd API', css: [{ filename: 'file-first.css', content: FILE_FIRST }] },
    uiConfig: { layout: 'BaseLayout' },
  });
  const { apiKeys, maxUploadBytes, maxBatchBytes } = settings;
  app.get(
    '/page-terms.json',
    async (): Promise<PageTerms> => ({ needsKey: apiKeys.length > 0, maxUploadBytes, maxBatchBytes }),
  );
  await app.register(async (page) => {
    page.addHook('onRequest', async (_request, reply) => void reply.header('content-security-policy', PAGE_POLICY));
    await page.register(staticFiles, {
      root: PAGE_ROOT,
      wildcard: false,
      preCompressed: true,
      globIgnore: ['**/*.br', '**/*.gz'],
      setHeaders: (reply, path) => reply.header('cache-control', path.startsWith(HASHED_ROOT) ? FOR_GOOD : 'no-cache'),
    });
  });
}
