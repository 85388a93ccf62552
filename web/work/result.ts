import type { Choices } from '../options/choices.js';

export interface Task {
  readonly files: readonly File[];
  readonly choices: Choices;
  readonly signal: AbortSignal;
}

/** Finished work, which is on show. */
export interface Result {
  readonly summary: string;
  readonly formats: readonly string[];
  /** The options that the service used. */
  readonly effective?: object;
  /** Draws the preview again under the output options of the moment. */
  redraw(): Promise<void>;
  file(format: string): Promise<File>;
}

/** The page scales the preview itself, so of the output options only this one changes what it shows. */
export function previewOptionsOf(choices: Choices): { scanlines: boolean } {
  return { scanlines: choices.values().scanlines === true };
}
