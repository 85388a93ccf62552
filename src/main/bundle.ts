// Loading the few hundred modules of a conversion takes longer than converting. So scripts/build-bundles.mjs makes
// one script of them, and this runs it. Builtins are not imported here, as that would load every part of each.
import type { Script } from 'node:vm';

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const vm = process.getBuiltinModule('node:vm');

/** Where the sharp that is installed lies, and its version. */
export function findSharp(): { require: NodeJS.Require; version: string } {
  const require = createRequire(createRequire(import.meta.url).resolve('sharp'));
  return { require, version: require('../package.json').version };
}

/**
 * Runs a bundle, with V8's compiled code for it if there is any; V8 passes over what another version of it made.
 * A bundle holds sharp's JavaScript, which suits only one version of its native half. With another, nothing is run.
 */
export function runBundle(bundle: URL, sharpVersion: string): Script | undefined {
  const sharp = findSharp();
  if (sharp.version !== sharpVersion) return undefined;
  const cache = new URL(`${bundle}.cache`);
  const script = new vm.Script(readFileSync(bundle, 'latin1'), {
    filename: bundle.href,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const host = {
    dist: new URL('../', import.meta.url),
    import: (name: string) => import(name),
    requireFromSharp: sharp.require,
  };
  script.runInThisContext()(createRequire(import.meta.url), host);
  return script;
}
