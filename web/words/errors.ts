import type { Remedy } from '../../src/client/index.js';
import type { FieldError } from '../../src/contract/index.js';
import { labelOf } from './labels.js';
import { plainWords } from './plain.js';

/** A sentence for the user, and a button for each remedy. */
export interface Wording {
  readonly text: string;
  readonly remedies?: readonly Remedy[];
}

/** An error of the engine's or the client's, or a failed job's problem. */
export interface Failure {
  readonly code?: string;
  readonly message?: string;
  readonly detail?: string;
  readonly errors?: readonly FieldError[];
  readonly remedies?: readonly Remedy[];
}

function retrying(text: string, label = 'Try again'): Wording {
  return { text, remedies: [{ label, options: {} }] };
}

const BY_CODE: Readonly<Record<string, Wording>> = {
  'network-error': retrying('The service cannot be reached. Check the connection.'),
  'unexpected-response': retrying('The service did not answer as it should.'),
  unauthorized: retrying('This needs the service, and the service needs an API key.', 'Enter a key'),
  'rate-limited': retrying('The service has had too many requests. Wait a moment.'),
  'queue-full': retrying('The service is busy. Wait a moment.'),
  unavailable: retrying('The service cannot take work just now.'),
  'upload-timeout': retrying('The upload took too long.'),
  'not-found': retrying('The service no longer has this result.', 'Convert it again'),
  'internal-error': retrying('Something went wrong in the service. It is not your file’s fault.'),
  'screen-file': { text: 'The file is an Apple II screen already. Open it by itself to see it.' },
};

/** A message gives its cause first and then advice. Where there are buttons, they take the advice's place. */
export function wordingOf(message: string, remedies: readonly Remedy[] = [], field?: string): Wording {
  return { text: plainWords(message, { field, isCauseOnly: remedies.length > 0 }), remedies };
}

export function errorWording(failure: Failure): Wording {
  const { code = '', message, detail = message ?? 'It could not be converted.', errors = [], remedies = [] } = failure;
  if (errors.length === 0) return BY_CODE[code] ?? wordingOf(detail, remedies);
  const text = errors.map(({ field, message }) => wordingOf(message, remedies, field).text).join(' ');
  const resets = errors.map(({ field }) => ({ label: `Reset “${labelOf(field)}”`, options: { [field]: null } }));
  return { text, remedies: remedies.length > 0 ? remedies : resets };
}
