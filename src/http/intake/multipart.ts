import type { Readable } from 'node:stream';
import { Busboy } from '@fastify/busboy';
import { HgrdError } from '../../contract/problems.js';

export interface Part {
  readonly field: string;
  readonly fileName?: string;
  readonly type: string;
  readonly content: AsyncIterable<Buffer>;
}

function malformed(): HgrdError {
  const remedy = 'Let your HTTP library build the form and set its Content-Type.';
  return new HgrdError('invalid-request', `The multipart form is malformed, or has no boundary. ${remedy}`);
}

/** Browsers and curl write a quote or a line break in a name as these three escapes, and escape nothing else. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

/** Hands over each part in turn, as a stream that `take` must read to its end. */
export function readMultipart(body: Readable, contentType: string, take: (part: Part) => Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(malformed());
    let taken = Promise.resolve();
    try {
      const parser = new Busboy({
        headers: { 'content-type': contentType },
        preservePath: true,
        isPartAFile: () => true,
      });
      parser.on('file', (field = '', content, fileName, _encoding, type) => {
        content.on('error', fail);
        taken = taken.then(() => take({ field, fileName: unescapeName(fileName), type, content }));
        taken.catch(reject);
      });
      parser.on('error', fail).on('finish', () => resolve(taken));
      body.on('error', reject).pipe(parser);
    } catch {
      fail();
    }
  });
}
