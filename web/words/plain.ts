import { OPTION_NAMED } from '../options/schema.js';
import { labelOf, valueLabelOf } from './labels.js';

/** A route, a flag, a command or one of the service's own settings: nothing that a visitor to the page can use. */
const FOR_PROGRAMMERS =
  /\b(POST|GET|DELETE) |\s\/[a-z]+|\s--[a-z]|hgrd (convert|render|serve)|\b[A-Z]+_[A-Z_]+\b|`|\w=\w/;

function quoted(label: string): string {
  return `“${label}”`;
}

/** Puts each option and value in the words of its control. */
function withLabels(text: string): string {
  const setting = (whole: string, name: string, value: string): string =>
    OPTION_NAMED.has(name) ? `${labelOf(name)} set to ${quoted(valueLabelOf(name, value))}` : whole;
  const term = (_: string, word: string): string =>
    quoted(OPTION_NAMED.has(word) ? labelOf(word) : /^[\w-]+$/.test(word) ? valueLabelOf('', word) : word);
  return text
    .replace(/`?\b(\w+)=([\w:-]*\w)`?/g, setting)
    .replace(/`([^`\s]+)`/g, term)
    .replace(/\b[a-z]+[A-Z]\w+/g, (word) => (OPTION_NAMED.has(word) ? labelOf(word) : word));
}

/** The service's own sentences, which are written for programmers, as far as they are of use on the page. */
export function plainWords(text = ''): string {
  return withLabels(text)
    .split(/(?<=\.) (?=[A-Z“])/)
    .filter((sentence) => !FOR_PROGRAMMERS.test(sentence))
    .map((sentence) => sentence.replace(/^Send\b/, 'Try').replace(/\bsend (?:it )?(again|that)/, 'try $1'))
    .join(' ');
}
