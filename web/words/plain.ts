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

/** What a message quotes is the user's own text, and is shown exactly as it is. */
const USERS_TEXT = /"(?:[^"\\]|\\.)*"/g;
const PLACEHOLDER = /\ue000(\d+)/g;

/** The service's own sentences, as far as they are of use on the page. `field` is the option that they start with. */
export function plainWords(text = '', { field = '', isCauseOnly = false } = {}): string {
  const quotations: string[] = [];
  const ours = text.replace(USERS_TEXT, (quotation) => `\ue000${quotations.push(quotation.slice(1, -1)) - 1}`);
  const labelled = field && ours.startsWith(`${field} `) ? labelOf(field) + ours.slice(field.length) : ours;
  return withLabels(labelled)
    .split(/(?<=\.) (?=[A-Z“])/)
    .filter((sentence) => !FOR_PROGRAMMERS.test(sentence))
    .slice(0, isCauseOnly ? 1 : undefined)
    .join(' ')
    .replace(PLACEHOLDER, (_, index) => quoted(quotations[index]));
}
