import {
  decodeRequestSchema,
  renderRequestSchema,
  UPLOAD_LIFETIME_MINUTES,
  uploadRequestSchema,
} from '../options/request.js';
import type { ProblemCode } from '../problems.js';
import { UPLOAD } from './examples.js';
import { BINARY, header, type Json, jsonResponse, queryParameters, submissionBody } from './parts.js';
import { ANY_ROUTE, DECODING, problems, UPLOADING } from './problem-sets.js';
import { workPaths } from './work-paths.js';

const PICTURE = { image: { ...BINARY, description: 'The picture.' } };

function uploadPaths(): Json {
  const post = {
    operationId: 'createUpload',
    tags: ['Upload'],
    summary: `Keep a picture for ${UPLOAD_LIFETIME_MINUTES} minutes`,
    parameters: queryParameters(uploadRequestSchema),
    requestBody: submissionBody('UploadRequest', PICTURE, { url: 'https://example.com/clip.mp4' }),
    responses: {
      201: jsonResponse('Kept.', 'Upload', UPLOAD),
      ...problems(UPLOADING, DECODING, ['queue-full', 'share-used']),
    },
  };
  const erase = {
    operationId: 'deleteUpload',
    tags: ['Upload'],
    summary: 'Erase a kept picture',
    parameters: [
      { name: 'id', in: 'path', required: true, description: "The upload's id.", schema: { type: 'string' } },
    ],
    responses: {
      204: { description: 'Erased. Jobs that were made from it go on.' },
      ...problems(ANY_ROUTE, ['not-found']),
    },
  };
  return { '/uploads': { post }, '/uploads/{id}': { delete: erase } };
}

function openOperation(
  operationId: string,
  summary: string,
  type: string,
  schema: Json,
  codes: ProblemCode[] = [],
): Json {
  const responses = {
    200: { description: summary, content: { [type]: { schema } } },
    ...problems(['invalid-request'], codes),
  };
  return { get: { operationId, tags: ['Service'], summary, security: [], responses } };
}

export function paths(): Json {
  const status = { type: 'object', properties: { status: { const: 'ok' } }, required: ['status'] };
  const text = { type: 'string' };
  return {
    ...workPaths(),
    ...uploadPaths(),
    '/render': {
      post: {
        operationId: 'render',
        tags: ['Render'],
        summary: 'Draw an Apple II screen file',
        parameters: queryParameters(renderRequestSchema),
        requestBody: submissionBody(
          'RenderRequest',
          { image: { ...BINARY, description: 'A screen: raw, with a DOS header, AppleSingle, FOT or LZ4FH.' } },
          { url: 'https://example.com/TITLE.BIN', display: 'green' },
        ),
        responses: {
          200: { description: 'The screen as the display shows it.', content: { 'image/png': { schema: BINARY } } },
          ...problems(UPLOADING, ['not-a-screen']),
        },
      },
    },
    '/decode': {
      post: {
        operationId: 'decode',
        tags: ['Upload'],
        summary: "Get a picture's pixels, unconverted, for a program that cannot read its format",
        parameters: queryParameters(decodeRequestSchema),
        requestBody: submissionBody('DecodeRequest', PICTURE, { url: 'https://example.com/photo.heic' }),
        responses: {
          200: {
            description: 'An upright sRGB PNG of at most 4 megapixels.',
            headers: {
              'Picture-Info': header(
                "JSON with the original's `width` and `height`, which `frame` this is, its count of `frames`, `isAnimation`, an animation's `seconds`, and `warnings`.",
              ),
            },
            content: { 'image/png': { schema: BINARY } },
          },
          ...problems(UPLOADING, DECODING, ['not-found']),
        },
      },
    },
    '/healthz': openOperation('getHealth', 'The process is alive', 'application/json', status),
    '/readyz': openOperation('getReadiness', 'The process can take work', 'application/json', status, ['unavailable']),
    '/metrics': openOperation('getMetrics', 'Prometheus metrics', 'text/plain', text),
    '/openapi.yaml': openOperation('getSpecAsYaml', 'This document, as YAML', 'application/yaml', text),
    '/openapi.json': openOperation('getSpecAsJson', 'This document, as JSON', 'application/json', { type: 'object' }),
  };
}
