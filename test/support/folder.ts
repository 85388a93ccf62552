import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { convert } from '../../src/main/library.js';
import { tinyPicture } from './http.js';
import { HGRD, scratchFolder } from './service.js';

export const [picture, other] = [await tinyPicture(1), await tinyPicture(2)];
export const screenOf = async (bytes: Buffer, options = {}) => Buffer.from((await convert(bytes, options)).bin);

/** A folder of these files, and a way to run hgrd in it. */
export function folderWith(files: Record<string, Uint8Array | string> = {}) {
  const cwd = scratchFolder();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  return {
    cwd,
    hgrd(line: string, input?: Uint8Array, settings = {}) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [HGRD, ...line.split(' ')], {
        cwd,
        input,
        env: { CONCURRENCY: '1', PATH: process.env.PATH, ...settings },
      });
      return { status, stdout, stderr: String(stderr) };
    },
    read: (path: string) => readFileSync(join(cwd, path)),
    list: (path: string) => readdirSync(join(cwd, path), { recursive: true }).sort(),
  };
}
