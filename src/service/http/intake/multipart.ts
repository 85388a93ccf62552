import multipart from '@fastify/multipart';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { HgrdError } from '../../../contract/problems.js';
import type { GuardedBody } from './body.js';

export interface FormPart {
  readonly field: string;
  readonly fileName?: string;
  readonly type: string;
  /** Must be read to its end before the next part is asked for. */
  readonly content: AsyncIterable<Buffer>;
}

/** Every part comes as a stream, for `receive` to judge by its content. Sizes are limited as they are read. */
export async function acceptForms(app: FastifyInstance, maxParts: number): Promise<void> {
  await app.register(multipart, {
    preservePath: true,
    isPartAFile: () => true,
    limits: { fileSize: Number.POSITIVE_INFINITY, parts: maxParts },
  });
}

function formError(error: unknown): HgrdError {
  if (error instanceof HgrdError) return error;
  const { code } = error as { code?: string };
  const remedy = 'Let your HTTP library build the form and set its Content-Type.';
  const details: Record<string, string> = {
    FST_PARTS_LIMIT: 'The form has too many parts. Send fewer files, or a ZIP.',
    FST_PROTO_VIOLATION: 'A field has a name that JavaScript reserves, such as "constructor". Rename it.',
  };
  const detail = details[String(code)] ?? `The multipart form is malformed, or has no boundary. ${remedy}`;
  return new HgrdError('invalid-request', detail);
}

async function* blamingTheForm<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw formError(error);
  }
}

/** Browsers and curl write a quote or a line break in a name as these three escapes, and escape nothing else. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

export async function* formParts(request: FastifyRequest, body: GuardedBody): AsyncGenerator<FormPart> {
  for await (const { fieldname = '', filename, mimetype, file } of blamingTheForm(request.files())) {
    const content = blamingTheForm<Buffer>(body.attach(file));
    yield { field: fieldname, fileName: unescapeName(filename), type: mimetype, content };
  }
}
