import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  DATA_DISK_BOOT,
  MOVIE_BLOCKS_BOOT,
  MOVIE_FLOPPY_BOOT,
  SLIDESHOW_BOOT,
} from '../../src/apple2-files/boot/sectors.js';
import { makeDisk } from '../../src/apple2-files/disks.js';
import { findProgram } from '../support/programs.js';
import { scratchFolder } from '../support/service.js';
import { bootAppleII } from './apple-ii.js';
import { artwork, artworks } from './artworks.js';

const HGR_SWITCHES = { graphics: true, mixed: false, page: 1, hiRes: true, columns: 40, double: false };
const topLine = ({ ram }) => ram.toString('ascii', 0x400, 0x428).trim();
const slidesIn = (modes: string[], options = {}) =>
  modes.map((mode, seed) => artwork(mode, seed, { mode, ...options }));
const boot = (slides, model, slot = 6) => bootAppleII(makeDisk('slideshow', slides, 'show').bytes, slot, model);

/** The machine's memory as a file of this mode would hold it, but for lo-res holes, which a file has as zeros. */
function screenOf({ ram, auxiliary }, mode: string) {
  const isLoRes = mode.endsWith('lores');
  const start = isLoRes ? 0x400 : 0x2000;
  const banks = (mode.startsWith('d') ? [auxiliary, ram] : [ram]).map((bank) => bank.subarray(start, 2 * start));
  return Buffer.concat(banks).map((byte, at) => (isLoRes && at % 128 >= 120 ? 0 : byte));
}

describe('boot sectors', () => {
  it.skipIf(!findProgram('cl65')).each([
    ['slideshow.s', SLIDESHOW_BOOT],
    ['data-disk.s', DATA_DISK_BOOT],
    ['movie-floppy.s', MOVIE_FLOPPY_BOOT],
    ['movie-blocks.s', MOVIE_BLOCKS_BOOT],
  ])('%s assembles to the bytes that are kept', (source, bytes) => {
    const cwd = scratchFolder();
    cpSync('src/apple2-files/boot', cwd, { recursive: true });
    execFileSync('cl65', ['-t', 'none', '-o', 'out', source], { cwd });
    expect(readFileSync(join(cwd, 'out'))).toEqual(Buffer.from(bytes));
  });

  it.each([
    [17, 6, 1],
    [3, 5, 2],
    [1, 1, 1],
  ])('a slideshow of %i in slot %i shows each picture on page %i, and starts again', (count, slot, page) => {
    const pictures = artworks(count, { page, layout: 'linear' });
    const machine = boot(pictures, 'II Plus', slot);
    for (let shown = 0; shown < count + 2; shown++) {
      expect([machine.run(), machine.run()]).toEqual([true, true]);
      expect(machine.ram.subarray(page * 0x2000, (page + 1) * 0x2000).equals(pictures[shown % count].bytes)).toBe(true);
      expect([machine.video, machine.drive.isOn]).toEqual([{ ...HGR_SWITCHES, page }, false]);
      machine.press();
    }
  });

  it.each(['po', 'do'] as const)('a %s disk says that it is not for booting', (format) => {
    expect(DATA_DISK_BOOT.length).toBeLessThanOrEqual(256);
    const machine = bootAppleII(makeDisk(format, artworks(1), 'data').bytes, 6);
    machine.run(2000);
    expect([topLine(machine), machine.drive.isOn]).toEqual(['PICTURES ONLY: BOOT ANOTHER DISK', false]);
  });
});

describe('a slideshow', () => {
  it('shows every mode after every other on a 128K machine, and spares the lo-res holes', () => {
    const modes = 'dhgr lores dlores hgr lores dhgr dlores lores hgr dlores dhgr hgr'.split(' ');
    const slides = slidesIn(modes);
    const machine = boot(slides, '128K IIe');
    for (const { bytes, name: mode } of [...slides, slides[0]]) {
      expect(machine.run()).toBe(true);
      const double = mode.startsWith('d');
      expect(machine.video, mode).toEqual({
        ...HGR_SWITCHES,
        hiRes: mode.endsWith('hgr'),
        double,
        columns: double ? 80 : 40,
      });
      expect(bytes.equals(screenOf(machine, mode)), mode).toBe(true);
      machine.press();
    }
    const holesOf = (bank) => new Set(bank.subarray(0x400, 0x800).filter((_, at) => at % 128 >= 120));
    expect([holesOf(machine.ram), holesOf(machine.auxiliary)]).toEqual([new Set([0xa5]), new Set([0x5a])]);
  });

  it('reaches the last of the most slides that fit, whatever page they were made for', () => {
    const slides = artworks(136, { mode: 'lores', page: 2 });
    const machine = boot(slides, 'II Plus');
    for (const { bytes } of [...slides, slides[0]]) {
      machine.run();
      expect(bytes.equals(screenOf(machine, 'lores'))).toBe(true);
      machine.press();
    }
  });

  it.each(['II Plus', '64K IIe', 'IIe with a 1K card'])('says that a %s cannot show DHGR, and goes on', (model) => {
    const slides = slidesIn(['dhgr', 'hgr', 'dlores']);
    const machine = boot(slides, model);
    for (const { bytes, name } of slides) {
      expect(machine.run()).toBe(true);
      if (name === 'hgr') expect([bytes.equals(screenOf(machine, name)), machine.video]).toEqual([true, HGR_SWITCHES]);
      else {
        expect(topLine(machine)).toBe('THIS PICTURE NEEDS A 128K IIE OR LATER');
        expect(machine.video).toMatchObject({ graphics: false, page: 1, columns: 40 });
      }
      machine.press();
    }
  });

  it.each([5, 27.1, 300])('moves on by itself every %d s, reading included', (slideSeconds) => {
    const slides = slidesIn(['hgr', 'lores', 'dhgr'], { slideSeconds });
    const machine = boot(slides, '128K IIe');
    const { shownAt } = machine.clock;
    for (let look = 0; look < 10_000 && shownAt.length < 4; look++) machine.run();
    expect(slides[0].bytes.equals(screenOf(machine, 'hgr'))).toBe(true);
    for (const slide of [1, 2, 3])
      expect(Math.abs((shownAt[slide] - shownAt[slide - 1]) / 1000 - slideSeconds)).toBeLessThan(
        0.4 + slideSeconds / 100,
      );
  });

  it('still moves on at a key when it is timed', () => {
    const slides = slidesIn(['lores', 'hgr'], { slideSeconds: 3600 });
    const machine = boot(slides, 'II Plus');
    machine.run();
    machine.press();
    machine.run();
    expect(slides[1].bytes.equals(screenOf(machine, 'hgr'))).toBe(true);
  });
});
