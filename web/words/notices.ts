import type { Remedy } from '../../src/client/index.js';
import type { Warning } from '../../src/contract/index.js';
import { OPTION_NAMED, type Values } from '../options/schema.js';
import type { Choices } from '../options/settings.js';
import { optionsOf, takesEveryFrame } from '../options/settings.js';
import { errorWording, type Failure, type Wording, wordingOf } from './errors.js';
import { countOf, listOf, valueLabelOf } from './labels.js';

export interface Action {
  readonly label: string;
  run(): void;
}

/** Something to tell the user, with a button for each way out. */
export interface Notice {
  readonly text: string;
  readonly remedies: readonly Action[];
  /** A warning may be put away once it has been read. */
  readonly isWarning?: boolean;
}

/** Changes settings, and tries again. */
type Apply = (changes: Values) => void;

function changesOf({ options }: Remedy): Values {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, value ?? undefined]));
}

export function noticeOf({ text, remedies = [] }: Wording, apply: Apply): Notice {
  return { text, remedies: remedies.map((remedy) => ({ label: remedy.label, run: () => apply(changesOf(remedy)) })) };
}

export function noticeOfError(error: unknown, apply: Apply): Notice {
  return noticeOf(errorWording(error as Failure), apply);
}

export function invalidFieldsOf(error: unknown): string[] {
  return ((error as Failure).errors ?? []).map(({ field }) => field).filter((field) => OPTION_NAMED.has(field));
}

export function noticesOfWarnings(warnings: readonly Warning[], settings: Choices, apply: Apply): Notice[] {
  const notices = warnings.flatMap(({ code, message, remedies }) => {
    const wording = wordingOf(message, remedies);
    if (code !== 'frames-dropped') return noticeOf(wording, apply);
    if (takesEveryFrame(optionsOf(settings))) return [];
    // A batch's settings are for all its files, so they cannot choose the frames of one.
    return noticeOf(settings.work?.kind === 'picture' ? wording : { text: wording.text }, apply);
  });
  return notices.map((notice) => ({ ...notice, isWarning: true }));
}

export function noticeOfSkipped(names: readonly string[], count: number, reason = 'with no picture'): Notice {
  const some = [...names.slice(0, 3).map((name) => `“${name}”`), ...(count > 3 ? [`${count - 3} more`] : [])];
  return { text: `Left out ${countOf(count, 'file')} ${reason}: ${listOf(some, 'conjunction')}.`, remedies: [] };
}

/** Looking at a result on another monitor does not change it, which is worth saying. */
export function noticeOfMonitor(madeFor: string, seenOn: string, apply: Apply): Notice {
  const [made, seen] = [madeFor, seenOn].map((display) => valueLabelOf('display', display));
  const text = `Made for ${made}, seen on ${seen}: the same bytes.`;
  return noticeOf(
    { text, remedies: [{ label: `Make it for ${seen}`, options: { display: seenOn, seenOn: null } }] },
    apply,
  );
}
