import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { appleName, asciiName, diskNames, fileStem, numberedName } from '../../src/apple2-files/names.js';

describe('names', () => {
  it.each([
    ['C:\\art\\Café 写真 (1).PNG', 'Café 写真 (1)', 'CAFE.1'],
    ['say "hi"\r\n.png', 'say _hi_', 'SAY.HI'],
    ['TITLE#062000', 'TITLE', 'TITLE'],
    ['con.png', '_con', 'CON'],
    ['-rf v1.2', 'rf v1.2', 'RF.V1.2'],
    ['1984.jpg', '1984', 'P1984'],
    ['the long walk home-0012.gif', 'the long walk home-0012', 'THE.LONG.WA0012'],
    ['the long walk home 12 final.png', 'the long walk home 12 final', 'THE.LONG.WALK12'],
    ['level 3 of the long walk.png', 'level 3 of the long walk', 'LEVEL.3.OF.THE.'],
    ['..', 'picture', 'PICTURE'],
  ])('turn %j into %j and %j', (name, stem, prodos) => {
    expect([fileStem(name), appleName(name, 15, '.')]).toEqual([stem, prodos]);
  });

  it('keep their number however long they are', () => {
    expect(numberedName('art/walk.v2.gif', 12, 4)).toBe('walk.v2-0012');
    expect(fileStem(numberedName('é'.repeat(90), 3, 2))).toBe(`${'é'.repeat(57)}-03`);
  });

  it('are safe, legal and distinct for any text', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 90, size: 'max' }),
      fc.constantFrom('a', 'A.png', 'a.2.png', '9'.repeat(40)),
    );
    const property = fc.property(fc.array(text, { maxLength: 12 }), (names) => {
      for (const stem of names.map(fileStem)) {
        expect(Buffer.byteLength(stem)).toBeLessThanOrEqual(240);
        expect(stem).toMatch(/^[^\p{Cc}"/\\]+$/u);
        expect(asciiName(stem)).toMatch(/^[ -~]*$/);
      }
      const onDisk = diskNames(names, 15);
      expect(new Set(onDisk).size).toBe(names.length);
      for (const name of onDisk) expect(name).toMatch(/^[A-Z][A-Z0-9.]{0,14}$/);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
