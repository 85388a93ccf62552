import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/folder.js';

/** A real install needs a registry, so npm is a script that notes what it is asked, and where a global install would go. */
const NPM = '#!/bin/sh\necho "$1 $npm_config_global" >> ../asked\nmkdir -p dist/web node_modules/assemblyscript\n';

function checkout(files: Record<string, string> = {}) {
  const { cwd, read, list } = folderWith({ npm: NPM, asked: '', 'clone/package.json': '{}', ...files });
  chmodSync(join(cwd, 'npm'), 0o755);
  const prepare = (settings: Record<string, string>) => {
    const env = { PATH: `${cwd}${delimiter}${process.env.PATH}`, ...settings };
    expect(spawnSync(process.execPath, [resolve('scripts/prepare.mjs')], { cwd: join(cwd, 'clone'), env }).status).toBe(
      0,
    );
    return String(read('asked')).split(/\s+/).filter(Boolean);
  };
  return { cwd, list, prepare };
}

describe('the prepare script', () => {
  it('builds for npx only if there is no build, and always for an install', () => {
    const { prepare } = checkout({ 'clone/node_modules/assemblyscript/x': '' });
    expect(['exec', 'exec', 'install'].map((npm_command) => prepare({ npm_command }).length)).toEqual([1, 1, 2]);
  });

  it('mends what a global install from git does to its own target, and builds once', () => {
    const { cwd, list, prepare } = checkout({ 'lib/node_modules/.hgrd-aside/node_modules/half-unpacked': '' });
    const installed = join(cwd, 'lib/node_modules/hgrd');
    mkdirSync(join(cwd, 'clone/node_modules/whole'), { recursive: true });
    symlinkSync(join(cwd, 'clone'), installed);
    const global = { npm_command: 'install', npm_config_global: 'true', npm_config_global_prefix: cwd };
    expect(prepare({ ...global, _PACOTE_NO_PREPARE_: 'git+file://repository' })).toEqual(['ci', 'run', 'prune']);
    expect(lstatSync(installed).isDirectory()).toBe(true);
    expect(list('lib/node_modules/hgrd/node_modules')).toEqual(['assemblyscript', 'whole']);
    expect([prepare(global).length, existsSync(join(cwd, 'clone/dist/.built-for-packing'))]).toEqual([3, false]);
  });
});
