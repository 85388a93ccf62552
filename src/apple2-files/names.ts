/** Short enough that, at four bytes each, a name and its extension fit every file system. */
const MAX_STEM_CHARACTERS = 60;
const EXTENSION = /(\.[a-z][a-z0-9]{0,7}|#[0-9a-f]{6})$/i;
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\ufeff"'`<>:|?*$%;]+/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;

/** A safe, recognisable stem for a download or a file on any system. Accents and other scripts are kept. */
export function fileStem(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  const safe = base
    .toWellFormed()
    .normalize()
    .replace(EXTENSION, '')
    .replace(UNSAFE, '_')
    .replace(/^[\s.-]+/, '');
  const characters = [...(WINDOWS_DEVICE.test(safe) ? `_${safe}` : safe)].slice(0, MAX_STEM_CHARACTERS);
  return characters.join('').replace(/[\s.]+$/, '') || 'picture';
}

/** `art/walk.gif` gives `walk-0001` and so on, which sort in order. A long name is cut, and never its number. */
export function numberedName(name: string, number: number, digits: number): string {
  const suffix = `-${String(number).padStart(digits, '0')}`;
  return [...fileStem(name)].slice(0, MAX_STEM_CHARACTERS - suffix.length).join('') + suffix;
}

/** For clients that take only ASCII: Café becomes Cafe. */
export function asciiName(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^ -~]+|["\\/%]/g, '_');
}

/** Capitals, digits and `separator`, a letter first. When it must be cut, its last number is kept. */
export function appleName(name: string, maxLength: number, separator: string): string {
  const words = asciiName(fileStem(name))
    .toUpperCase()
    .match(/[A-Z0-9]+/g) ?? ['PICTURE'];
  const whole = words.join(separator).replace(/^(?=\d)/, 'P');
  if (whole.length <= maxLength) return whole;
  const last = /(\d+)\D*$/.exec(whole);
  const number = last && last.index + last[1].length > maxLength ? last[1].slice(1 - maxLength) : '';
  return whole.slice(0, maxLength - number.length) + number;
}

/** Legal names for the files of one disk, no two alike. */
export function diskNames(names: readonly string[], maxLength: number): string[] {
  const wanted = names.map((name) => appleName(name, maxLength, '.'));
  const taken = new Set(wanted);
  return wanted.map((name, index) => {
    if (wanted.indexOf(name) === index) return name;
    for (let copy = 2; ; copy++) {
      const numbered = `${name.slice(0, maxLength - `.${copy}`.length)}.${copy}`;
      if (taken.has(numbered)) continue;
      taken.add(numbered);
      return numbered;
    }
  });
}

export function hexDigits(value: number, count: number): string {
  return value.toString(16).toUpperCase().padStart(count, '0');
}
