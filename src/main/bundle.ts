// Loading the few hundred modules of a conversion takes longer than converting. So scripts/build-bundles.mjs makes
// one script of them, and this runs it. Builtins are not imported here, as that would load every part of each.
import type { Script } from 'node:vm';

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const vm = process.getBuiltinModule('node:vm');

/** The search's tables for common settings. Another V8 may round differently, and so makes its own. */
export const SAVED_TABLES: URL = new URL(`tables-${process.versions.v8}-${process.arch}.bin`, import.meta.url);

function savedTables(): Map<string, unknown> {
  if (!existsSync(SAVED_TABLES)) return new Map();
  return process.getBuiltinModule('node:v8').deserialize(readFileSync(SAVED_TABLES));
}

/** Where the sharp that is installed lies, and its version. */
export function findSharp(): { require: NodeJS.Require; version: string } {
  const require = createRequire(createRequire(import.meta.url).resolve('sharp'));
  return { require, version: require('../package.json').version };
}

/** Finds a package as `import` would, since some offer nothing to `require`. */
function requireOutside(name: string): unknown {
  return process.getBuiltinModule(name) ?? createRequire(import.meta.url)(fileURLToPath(import.meta.resolve(name)));
}

/** What a bundle's code is rewritten to call. */
const HOST = {
  dist: new URL('../', import.meta.url),
  import: (name: string): Promise<unknown> => import(name),
  savedTables,
  /** A builtin's functions, which load it when one is first called. */
  later(name: string): object {
    const call = (key: string | symbol, ...args: unknown[]): unknown =>
      Reflect.get(Object(requireOutside(name)), key)(...args);
    return new Proxy({}, { get: (_, key) => call.bind(undefined, key) });
  },
};

/**
 * Runs a bundle, with V8's compiled code for it if there is any; V8 passes over what another version of it made.
 * A bundle holds sharp's JavaScript, which suits only one version of its native half. With another, nothing is run.
 */
export function runBundle(bundle: URL, sharpVersion: string): Script | undefined {
  const sharp = findSharp();
  if (sharp.version !== sharpVersion) return undefined;
  const cache = new URL(`${bundle}.cache`);
  const script = new vm.Script(readFileSync(bundle, 'utf8'), {
    filename: bundle.href,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  script.runInThisContext()(requireOutside, { ...HOST, requireFromSharp: sharp.require });
  return script;
}
