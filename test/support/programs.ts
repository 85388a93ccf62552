import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs on PATH. Without one, a user is told of the skip and CI fails. */
export function findProgram(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  if (process.env.CI) throw new Error(`${names[0]} is not installed, and CI may skip no test.`);
  process.stderr.write(`\nSKIPPED: the tests that need ${names[0]}, which is not installed.\n\n`);
  return undefined;
}
