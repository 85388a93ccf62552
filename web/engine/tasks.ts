// What the page can ask of its Web Worker, and the messages that they exchange.

import { makeDisks, makeFile, movieFit, planDisks } from '../../src/pipeline/index.js';
import type { Failure } from '../words/errors.js';
import { convertOpened } from './converting.js';
import { modesOfFrames, playedAs } from './frames.js';
import { close, open, openPlain } from './pictures.js';
import { describeDot, draw, openScreenFile } from './screens.js';

export const TASKS = {
  open,
  openPlain,
  close,
  convertOpened,
  openScreenFile,
  modesOfFrames,
  playedAs,
  draw,
  describeDot,
  makeFile,
  movieFit,
  planDisks,
  makeDisks,
};
export type EngineTasks = typeof TASKS;

export interface EngineCall {
  readonly id: number;
  readonly task: keyof EngineTasks;
  readonly given: unknown[];
}

export interface Answer {
  readonly id: number;
  readonly result?: unknown;
  /** Copying an error between threads would lose all but its message. */
  readonly failure?: Failure;
}
