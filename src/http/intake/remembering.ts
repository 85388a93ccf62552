import type { RawOptions } from '../../contract/options/parse.js';

const MAX_REMEMBERED = 256;
const MAX_VALUE_LENGTH = 64;

/**
 * Most callers send the same few options with every picture, and checking them is a tenth of a request's cost.
 * The answers are shared, so nobody may change one.
 */
export function remembering<Result>(read: (raw: RawOptions) => Result): (raw: RawOptions) => Result {
  const answers = new Map<string, Result>();
  return (raw) => {
    const isPlain = Object.values(raw).every((value) => typeof value === 'string' && value.length <= MAX_VALUE_LENGTH);
    if (!isPlain) return read(raw);
    const key = JSON.stringify(raw);
    const answer = answers.get(key) ?? read(raw);
    if (answers.size === MAX_REMEMBERED) answers.clear();
    answers.set(key, answer);
    return answer;
  };
}
