// Runs one program of the bundle that scripts/build-bundle.mjs makes. Builtins are not imported here, as that would
// load every part of each.
import type { Script } from 'node:vm';

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const vm = process.getBuiltinModule('node:vm');

const BUNDLE = new URL('bundle.js', import.meta.url);
/** V8's compiled code for the bundle, which saves parsing it. V8 passes over what another version of it made. */
export const CODE_CACHE: URL = new URL('bundle.cache', import.meta.url);

export const script: Script = new vm.Script(readFileSync(BUNDLE, 'utf8'), {
  filename: BUNDLE.href,
  cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
});

export function runBundle(program: string): void {
  script.runInThisContext()(createRequire(BUNDLE), BUNDLE.href, program);
}
