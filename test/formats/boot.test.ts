import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DATA_DISK_BOOT, SLIDESHOW_BOOT } from '../../src/formats/boot/sectors.js';
import { makeDisk } from '../../src/formats/disks.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { bootAppleII } from './apple-ii.js';
import { entries } from './artworks.js';

describe('boot sectors', () => {
  it.skipIf(!findProgram('cl65')).each([
    ['slideshow.s', SLIDESHOW_BOOT],
    ['data-disk.s', DATA_DISK_BOOT],
  ])('%s assembles to the bytes that are kept', (source, bytes) => {
    const cwd = scratchFolder();
    copyFileSync(join('src/formats/boot', source), join(cwd, source));
    execFileSync('cl65', ['-t', 'none', '-o', 'out', source], { cwd });
    expect(readFileSync(join(cwd, 'out'))).toEqual(bytes);
    expect(bytes.length).toBeLessThanOrEqual(256);
  });

  it.each([
    [17, 6, 1],
    [3, 5, 2],
    [1, 1, 1],
  ])('a slideshow of %i in slot %i shows each picture on page %i, and starts again', (count, slot, page) => {
    const pictures = entries(count, { page, layout: 'linear' });
    const machine = bootAppleII(makeDisk('slideshow', pictures, 'show').bytes, slot);
    for (let shown = 0; shown < count + 2; shown++) {
      expect([machine.run(), machine.run()]).toEqual([true, true]);
      expect(
        machine.ram.subarray(page * 0x2000, (page + 1) * 0x2000).equals(pictures[shown % count].artwork.bytes),
      ).toBe(true);
      expect([machine.video, machine.drive.isOn]).toEqual([{ graphics: true, mixed: false, page, hiRes: true }, false]);
      machine.press();
    }
  });

  it.each(['po', 'do'] as const)('a %s disk says that it is not for booting', (format) => {
    const { run, ram, drive } = bootAppleII(makeDisk(format, entries(1), 'data').bytes, 6);
    run(5000);
    expect([ram.toString('ascii', 0x400, 0x428).trim(), drive.isOn]).toEqual([
      'PICTURES ONLY: BOOT ANOTHER DISK',
      false,
    ]);
  });
});
