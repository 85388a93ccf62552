import type * as z from 'zod';
import type { Batch, Job } from '../documents.js';
import { BATCH_FORMAT_NAMES, JOB_FORMAT_NAMES } from '../formats.js';
import { conversionSchema } from '../options/conversion.js';
import {
  batchFileQuerySchema,
  batchRequestSchema,
  jobFileQuerySchema,
  jobRequestSchema,
  tokenSchema,
  waitSchema,
} from '../options/request.js';
import type { ProblemCode } from '../problems.js';
import { batchOf, ENDED_JOBS, QUEUED_JOB } from './examples.js';
import { BINARY, header, headerParameter, type Json, jsonResponse, queryParameters, submissionBody } from './parts.js';
import { ANY_ROUTE, DECODING, FETCHING, problems, UPLOADING } from './problem-sets.js';

const PREFER = headerParameter('Prefer', 'Another way to give `wait`.', 'wait=30');
const IDEMPOTENCY_KEY = headerParameter(
  'Idempotency-Key',
  'Repeating a request under the same key gives the work that it first made.',
  'order-17',
);
const OVERLAY = { ...BINARY, description: 'A second picture to lay over the first, if you want one.' };
const FILE = { '*/*': { schema: BINARY } };

interface Collection {
  readonly noun: 'Job' | 'Batch';
  readonly submitPath: string;
  readonly path: string;
  readonly summary: string;
  readonly request: z.ZodObject;
  readonly fileQuery: z.ZodObject;
  readonly formats: readonly string[];
  readonly image: Json;
  readonly submitProblems: readonly ProblemCode[];
  readonly fileProblems: readonly ProblemCode[];
  exampleOf(job: Job): Job | Batch;
}

const JOBS: Collection = {
  noun: 'Job',
  submitPath: '/convert',
  path: '/jobs/{id}',
  summary: 'Convert a picture, an animation or a video',
  request: jobRequestSchema,
  fileQuery: jobFileQuerySchema,
  formats: JOB_FORMAT_NAMES,
  image: { ...BINARY, description: 'The picture.' },
  submitProblems: ['batch-too-large', 'result-too-large'],
  fileProblems: ['cancelled', 'damaged-archive', 'disk-full', 'rate-limited', ...DECODING],
  exampleOf: (job) => job,
};

const BATCHES: Collection = {
  noun: 'Batch',
  submitPath: '/batches',
  path: '/batches/{id}',
  summary: 'Convert many pictures, a ZIP or the frames of an animation',
  request: batchRequestSchema,
  fileQuery: batchFileQuerySchema,
  formats: BATCH_FORMAT_NAMES,
  image: { type: 'array', items: BINARY, description: 'Pictures, ZIPs, or both.' },
  submitProblems: ['batch-too-large', 'damaged-archive', ...DECODING],
  fileProblems: ['disk-full'],
  exampleOf: batchOf,
};

function submitOperation({ noun, summary, request, image, exampleOf, submitProblems, fileProblems }: Collection): Json {
  const headers = { Location: header('Where to poll.') };
  const ended = jsonResponse('', noun, exampleOf(ENDED_JOBS.succeeded));
  return {
    operationId: `create${noun}`,
    tags: [noun],
    summary,
    description: 'Every option may be given in the query or in the body. Where both have it, the body wins.',
    parameters: [...queryParameters(request.extend(conversionSchema.shape)), PREFER, IDEMPOTENCY_KEY],
    requestBody: submissionBody(
      `${noun}Request`,
      { image, overlay: OVERLAY },
      { url: 'https://example.com/photo.jpg', fit: 'cover' },
    ),
    responses: {
      200: {
        description: 'With `wait`, the work as it ended, whether or not it succeeded. With `download`, that file.',
        headers,
        content: { ...(ended.content as Json), ...FILE },
      },
      202: { ...jsonResponse('Accepted and stored.', noun, exampleOf(QUEUED_JOB)), headers },
      ...problems(
        UPLOADING,
        ['idempotency-conflict', 'queue-full', 'share-used'],
        submitProblems,
        FETCHING,
        fileProblems,
      ),
    },
  };
}

function collectionPaths(collection: Collection): Json {
  const { noun, submitPath, path, formats, fileQuery, fileProblems, exampleOf } = collection;
  const name = noun.toLowerCase();
  const id = { name: 'id', in: 'path', required: true, description: `The ${name}'s id.`, schema: { type: 'string' } };
  const format = { name: 'format', in: 'path', required: true, schema: { type: 'string', enum: formats } };
  const operation = (operationId: string, summary: string, parameters: Json[], responses: Json): Json => ({
    operationId,
    tags: [noun],
    summary,
    parameters: [id, ...parameters],
    responses: { ...problems(ANY_ROUTE, ['not-found']), ...responses },
  });
  return {
    [submitPath]: { post: submitOperation(collection) },
    [path]: {
      get: operation(`get${noun}`, `Get a ${name}`, [...queryParameters(waitSchema), PREFER], {
        200: jsonResponse(`The ${name}.`, noun, exampleOf(ENDED_JOBS.succeeded)),
        202: jsonResponse('The time to wait ran out.', noun, exampleOf(QUEUED_JOB)),
      }),
      delete: operation(`delete${noun}`, `Cancel an unfinished ${name}, or erase a finished one`, [], {
        200: jsonResponse('Cancelled.', noun, exampleOf(ENDED_JOBS.cancelled)),
        204: { description: 'Erased, with its files.' },
      }),
    },
    [`${path}/events`]: {
      get: operation(`follow${noun}`, `Follow a ${name}`, queryParameters(tokenSchema), {
        204: { description: 'Tells an `EventSource` that has had the last event not to connect again.' },
        200: {
          description: `Unnamed server-sent events, each with the whole ${name} as its data. The stream closes at the end.`,
          content: {
            'text/event-stream': { schema: { type: 'string' }, example: 'data: {"status":"running", …}\n\n' },
          },
        },
      }),
    },
    [`${path}/files/{format}`]: {
      get: {
        ...operation(`get${noun}File`, `Download a file of a ${name}`, [format, ...queryParameters(fileQuery)], {
          200: { description: 'The file.', content: FILE },
          ...(noun === 'Job' && {
            206: { description: 'The `Range` that was asked for of a sound or a video.', content: FILE },
          }),
          ...problems(ANY_ROUTE, FETCHING, fileProblems),
        }),
        description: `An option that is left out stays as it was when the ${name} was submitted.`,
      },
    },
  };
}

export function workPaths(): Json {
  return { ...collectionPaths(JOBS), ...collectionPaths(BATCHES) };
}
