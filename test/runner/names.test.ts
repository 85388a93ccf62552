import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fileStem } from '../../src/apple2-files/names.js';
import { timelineOf } from '../../src/pipeline/timeline.js';
import { distinctPaths, frameName } from '../../src/runner/output-paths.js';

describe('output paths', () => {
  it('are distinct, relative and plain for any names', () => {
    const pieces = fc.constantFrom(
      'a',
      'A',
      'é',
      'e\u0301',
      '-2',
      '.',
      '..',
      '/',
      '\\',
      'C:',
      '.png',
      ' ',
      '\0',
      'con',
      'x'.repeat(300),
    );
    const names = fc.array(
      fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join('')),
      { maxLength: 30, size: 'max' },
    );
    const property = fc.property(names, (sent) => {
      const paths = distinctPaths(sent).map(({ folder, name }) => `${folder}${fileStem(name)}`);
      expect(new Set(paths.map((path) => path.normalize().toLowerCase())).size).toBe(sent.length);
      for (const step of paths.flatMap((path) => path.split('/'))) expect(step).toMatch(/^(?!\.*$)[^\\:\0]+$/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('keep the dots in folders and stems', () => {
    const [{ folder, name }] = distinctPaths(['v1.2/title.final.png']);
    expect(folder + fileStem(name)).toBe('v1.2/title.final');
  });

  it('keep the number of a frame however long its name is', () => {
    expect(fileStem(frameName(`${'x'.repeat(300)}.gif`, 11))).toMatch(/^x+-0012$/);
  });
});

describe('resampling frames', () => {
  it.each([
    [[100, 100, 100], undefined, [0, 1, 2]],
    [[100, 100, 100], 10, [0, 1, 2]],
    [[50, 50, 50, 50], 10, [0, 2]],
    [[100, 100], 30000 / 1001, [0, 0, 0, 1, 1, 1]],
    [[100, 100], 1, [0]],
    [[100], 60, [0]],
  ])('%j at %s fps gives %j', (delays, fps, frames) => expect(timelineOf(delays, { fps }).frames).toEqual(frames));
});
