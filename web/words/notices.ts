import type { Warning } from '../../src/core/picture.js';
import { OPTION_NAMED, type Values } from '../options/schema.js';
import type { Settings } from '../options/settings.js';
import { errorWording, type Failure, type Wording } from './errors.js';
import { countOf, listOf, valueLabelOf } from './labels.js';
import { warningWording } from './warnings.js';

export interface Remedy {
  readonly label: string;
  run(): void;
}

/** Something to tell the user, with a button for each way out. */
export interface Notice {
  readonly text: string;
  readonly remedies: readonly Remedy[];
}

/** Changes settings, and tries again. */
type Apply = (changes: Values) => void;

function noticeOf([text, remedies = {}]: Wording, apply: Apply): Notice {
  return { text, remedies: Object.entries(remedies).map(([label, changes]) => ({ label, run: () => apply(changes) })) };
}

export function noticeOfError(error: unknown, apply: Apply): Notice {
  return noticeOf(errorWording(error as Failure), apply);
}

export function invalidFieldsOf(error: unknown): string[] {
  return ((error as Failure).errors ?? []).map(({ field }) => field).filter((field) => OPTION_NAMED.has(field));
}

export function noticesOfWarnings(warnings: readonly Warning[], settings: Settings, apply: Apply): Notice[] {
  const wordings = warnings.map((warning) => warningWording(warning, settings));
  return wordings.filter((wording) => wording !== undefined).map((wording) => noticeOf(wording, apply));
}

export function noticeOfSkipped(names: readonly string[], count: number): Notice {
  const some = [...names.slice(0, 3).map((name) => `“${name}”`), ...(count > 3 ? [`${count - 3} more`] : [])];
  return { text: `Left out ${countOf(count, 'file')} with no picture: ${listOf(some, 'conjunction')}.`, remedies: [] };
}

/** Looking at a result on another monitor does not change it, which is worth saying. */
export function noticeOfMonitor(madeFor: string, seenOn: string, apply: Apply): Notice {
  const [made, seen] = [madeFor, seenOn].map((display) => valueLabelOf('display', display));
  const text = `Made for ${made}, seen on ${seen}: the same bytes.`;
  return noticeOf([text, { [`Make it for ${seen}`]: { display: seenOn, seenOn: undefined } }], apply);
}
