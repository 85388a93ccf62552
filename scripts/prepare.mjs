// npm runs this when it installs a checkout or a git URL, when it packs, and before every `npx hgrd` in a checkout.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, realpathSync, renameSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const { npm_config_global, npm_config_location, npm_config_prefix, ...env } = process.env;
/** To install a git URL, npm runs `npm install` in a clone, and then packs the clone. Both steps come here. */
const isInstallingClone = env._PACOTE_NO_PREPARE_ !== undefined;
const BUILT_FOR_PACKING = 'dist/.built-for-packing';
const LAST_BUILT = 'dist/web';

function npm(words) {
  // Standard output is left to the command that was asked for.
  execSync(`npm ${words}`, { env, stdio: ['ignore', 2, 2] });
}

/**
 * Under `-g` the install in the clone is global too. It fetches nothing, moves aside the folder that the outer install
 * is filling, and leaves a link to the clone, which is about to be deleted. This puts the folder back and returns it.
 */
function undoLinkToClone() {
  const modules = join(env.npm_config_global_prefix ?? '', process.platform === 'win32' ? '' : 'lib', 'node_modules');
  const installed = join(modules, 'hgrd');
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync('.')) return undefined;
  const movedAside = readdirSync(modules).find((name) => name.startsWith('.hgrd-'));
  if (!movedAside) return undefined;
  unlinkSync(installed);
  renameSync(join(modules, movedAside), installed);
  return installed;
}

/** Whatever the outer install unpacked while its folder was away has been lost, so it gets a whole set. */
function replaceDependencies(installed) {
  npm('prune --omit=dev --ignore-scripts --no-audit --no-fund');
  const modules = join(installed, 'node_modules');
  rmSync(modules, { recursive: true, force: true, maxRetries: 5 });
  cpSync('node_modules', modules, { recursive: true, verbatimSymlinks: true });
}

if (existsSync(BUILT_FOR_PACKING)) rmSync(BUILT_FOR_PACKING);
else if (env.npm_command !== 'exec' || !existsSync(LAST_BUILT)) {
  const installed = isInstallingClone && undoLinkToClone();
  if (!existsSync('node_modules/assemblyscript')) npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
  npm('run -s build');
  if (installed) replaceDependencies(installed);
  if (isInstallingClone) writeFileSync(BUILT_FOR_PACKING, '');
}
