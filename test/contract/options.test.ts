import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meantChoice } from '../../src/contract/options/coerce.js';
import { conversionSchema, outputSchema, TUNING_NAMES } from '../../src/contract/options/conversion.js';
import { describeOptions } from '../../src/contract/options/describe.js';
import { parseChoices, parseOptions, withProperNames } from '../../src/contract/options/parse.js';
import { batchRequestSchema, jobRequestSchema } from '../../src/contract/options/request.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { HgrdError } from '../../src/contract/problems.js';
import { ALGORITHMS } from '../../src/dither/algorithms/algorithms.js';

function errorsOf(raw: Record<string, unknown>) {
  try {
    resolveOptions(raw);
    return [];
  } catch (error) {
    if (!(error instanceof HgrdError)) throw error;
    return error.errors ?? [];
  }
}

describe('options', () => {
  it('are read as people type them', () => {
    const raw = {
      fit: ' COVER ',
      rotate: '90',
      gamma: '1.5e0',
      sepia: 'On',
      invert: 0,
      crop: '1, 2 ,3,4',
      hue: '',
      blur: null,
    };
    expect(resolveOptions(raw)).toMatchObject({
      fit: 'cover',
      rotate: 90,
      gamma: 1.5,
      sepia: true,
      invert: false,
      crop: '1,2,3,4',
      hue: 0,
    });
    const backgrounds = ['White', '#F80', 'ff8800', 'rgb(255, 136, 0)', 'AUTO'].map(
      (background) => resolveOptions({ background }).background,
    );
    expect(backgrounds).toEqual(['#ffffff', '#ff8800', '#ff8800', '#ff8800', 'auto']);
  });

  it('are known by any spelling of their names', () => {
    for (const name of Object.keys(conversionSchema.shape)) {
      const words = name.split(/(?=[A-Z])/);
      const spellings = ['-', '_', ' ', ''].flatMap((gap) => [
        words.join(gap).toLowerCase(),
        words.join(gap).toUpperCase(),
      ]);
      for (const spelling of spellings)
        expect(withProperNames(conversionSchema, { [spelling]: 1 })).toEqual({ [name]: 1 });
    }
    const settled = resolveOptions({ greyscale: 'Y', normalise: 'yes', typeSuffix: false, type_suffix: 'on' });
    expect(settled).toMatchObject({ grayscale: true, normalize: true, typeSuffix: true });
    expect(parseChoices(outputSchema, { 'type-suffix': 'on' })).toEqual({ typeSuffix: true });
  });

  it('never have two names, or two choices, that are spelt alike', () => {
    const schemas = [jobRequestSchema, batchRequestSchema].map(({ shape }) => conversionSchema.extend(shape));
    const lists = schemas.flatMap((schema) => [
      Object.keys(schema.shape),
      ...[...describeOptions(schema).values()].map((option) =>
        (option.enum ?? []).filter((c) => typeof c === 'string'),
      ),
    ]);
    for (const list of lists) expect(list.map((name) => meantChoice(name, list))).toEqual(list);
  });

  it.each([
    ['position', 'centre', 'center'],
    ['position', 'Middle', 'center'],
    ['position', 'top_left', 'top-left'],
    ['position', 'bottomRight', 'bottom-right'],
    ['position', 'left top', 'top-left'],
    ['algorithm', 'Nearest Neighbour', 'nearest-neighbor'],
    ['mode', 'HGR_MIXED', 'hgr-mixed'],
    ['rotate', '-90', 270],
    ['rotate', -180, 180],
    ['rotate', '360', 0],
    ['crop', '1 2  3 4', '1,2,3,4'],
    ['hue', '\u221230', -30],
  ])('read %s=%s', (name, typed, meant) => {
    expect(resolveOptions({ [name]: typed })[name]).toBe(meant);
  });

  it('read a list however it is separated', () => {
    for (const include of ['bin,applesingle', 'BIN Apple-Single', 'bin, applesingle,', ['Bin', 'AppleSingle']])
      expect(parseOptions(batchRequestSchema, { include }).include).toEqual(['bin', 'applesingle']);
  });

  it('take a kernel by name or as JSON', () => {
    const kernelOf = (kernel: unknown) => resolveOptions({ algorithm: 'greedy', kernel }).kernel;
    expect([kernelOf('Atkinson'), kernelOf('[{"dx":1,"dy":0,"weight":1}]')]).toEqual([
      'atkinson',
      [{ dx: 1, dy: 0, weight: 1 }],
    ]);
    expect(() => kernelOf([{ dx: -1, dy: 0, weight: 1 }])).toThrow(/pointing right or down/);
  });

  it.each([
    [{ gamma: '1,500' }, 'gamma must be a number from 0.1 to 5, not "1,500".'],
    [{ scale: '0x2' }, 'scale must be a whole number from 1 to 4, not "0x2".'],
    [{ frame: -1 }, 'frame must be a whole number, 0 or more, not "-1".'],
    [{ invert: 'maybe' }, 'invert must be true or false, not "maybe".'],
    [{ page: '\u001b[2J' }, 'page must be one of 1, 2, not "\\u001b[2J".'],
    [
      { background: 'transparent' },
      'background must be auto, a colour name, or a colour such as #ff8800, not "transparent".',
    ],
    [{ beam_widht: 4 }, '"beam_widht" is not an option. The nearest known name is beamWidth.'],
    [{ width: 14 }, 'width has no effect with mode=hgr: it applies only when mode is sprite.'],
    [{ mode: 'sprite', width: 14 }, 'height is needed for a sprite.'],
    [{ mode: 'lores', algorithm: 'buckels' }, 'algorithm `buckels` cannot make `lores`. Choose another.'],
    [
      { mode: 'sprite', width: 280, height: 1, column: 'odd' },
      'width must be at most 273 to fit the screen at this column and preshift.',
    ],
  ])('name the cause: %j', (raw, message) => {
    expect(errorsOf(raw).map((error) => error.message)).toEqual([message]);
  });

  it('count a misspelt algorithm as one mistake', () => {
    expect(errorsOf({ algorithm: 'orderd', matrixSize: 4 }).map(({ field }) => field)).toEqual(['algorithm']);
  });

  it.each(Object.entries(ALGORITHMS))(
    'report what %s reads, and refuse what it would ignore',
    (algorithm, { reads }) => {
      const settled = resolveOptions({ algorithm });
      expect(new Set(TUNING_NAMES.filter((name) => name in settled))).toEqual(new Set(reads));
      expect(resolveOptions(settled)).toEqual(settled);
      const all = {
        style: 'photo',
        tone: 'none',
        detail: 1,
        quality: 'fast',
        strength: 0.5,
        beamWidth: 2,
        kernel: 'row',
        matrixSize: 4,
        threshold: 9,
      };
      const refused = errorsOf({ algorithm, ...all }).map(({ field }) => field);
      expect(new Set(refused)).toEqual(new Set(TUNING_NAMES.filter((name) => !reads.includes(name))));
    },
  );

  it('either settle for good or are refused as options, whatever is sent', () => {
    const names = fc.constantFrom(...Object.keys(conversionSchema.shape), 'constructor', '');
    const values = fc.oneof(
      fc.jsonValue(),
      fc.string(),
      fc.nat(300).map(String),
      fc.constantFrom('rgb', 'sprite', 'ordered', 'on'),
    );
    const property = fc.property(fc.dictionary(names, values, { maxKeys: 3 }), (raw) => {
      if (errorsOf(raw).length > 0) return;
      expect(resolveOptions(resolveOptions(raw))).toEqual(resolveOptions(raw));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
