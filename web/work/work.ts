import type { Decoded, Upload } from '../../src/client/index.js';
import type { Artwork } from '../../src/pipeline/index.js';
import type { Value, Values } from '../options/schema.js';
import type { Subject } from '../options/settings.js';

/** A user's file, with what the service has had of it and said of it, so that it need not be sent again. */
export interface Original {
  readonly file: File;
  upload?: Upload;
  decoded?: Decoded & { readonly reading: string };
}

/** By file name, how a picture's options differ from its batch's. A null leaves an option out. */
export type Overrides = Readonly<Record<string, Readonly<Record<string, Value | null>>>>;

/** The files that were opened together. It is plain data, so that the browser can keep it. */
export interface OpenFiles extends Subject {
  /** The files that need converting. */
  readonly originals: readonly Original[];
  /** The files that were Apple II screens already. */
  readonly screens: readonly Artwork[];
  /** Where the file came from, if not from the user's own disk. */
  readonly origin?: string;
  readonly overrides?: Overrides;
  /** The file that has just come back from being edited by itself. */
  readonly lastEdited?: string;
  /** For a picture that is being edited by itself, the batch to go back to. */
  readonly batchLeft?: { readonly work: OpenFiles; readonly values: Values };
  /** The service's batch for the files, and the options that it was made with. */
  batch?: { readonly id: string; readonly key: string };
}

export function namesOf({ originals, screens }: OpenFiles): string[] {
  return [...originals.map(({ file }) => file.name), ...screens.map(({ name }) => name)];
}
