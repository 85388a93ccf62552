import { canHold, DEFAULT_MODE, MODES, type ModeName } from '../../src/contract/index.js';
import { labelOf, listOf, valueLabelOf } from '../words/labels.js';
import {
  defaultOf,
  isForOutput,
  OPTION_NAMED,
  OPTIONS,
  type Option,
  SEEN_ON,
  type Value,
  type Values,
} from './schema.js';

/** What is open. */
export interface Subject {
  readonly kind: 'picture' | 'batch' | 'screens';
  readonly frames?: number;
  /** The length of an animation or a video. */
  readonly seconds?: number;
}

/** What the user has set, and what for. A value that does not apply just now is remembered, but not used. */
export interface Choices {
  readonly values: Values;
  readonly work?: Subject;
  readonly overlay?: object;
}

/** A lone sprite needs these, and they have no default. A sheet's cells have a size of their own. */
const SPRITE_SIZE: Values = { width: 56, height: 48 };
const OVER_TIME = OPTIONS.filter(({ group }) => group === 'Animation').map(({ name }) => name);
/** These decide which jobs a batch has, so one of its files cannot have its own. */
export const WHOLE_BATCH = OVER_TIME.filter((name) => name !== 'start');
/** What makes sense only for the picture that it was chosen for. */
const FOR_ONE_PICTURE = ['crop', 'rotate', 'sheet', 'cell', 'margin', 'spacing', 'frame', 'tolerant', ...OVER_TIME];

export function without(values: Values, names: readonly string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)));
}

export function forAnyPicture(values: Values): Values {
  return without(values, FOR_ONE_PICTURE);
}

/** The options for one frame that has been decoded already. */
export function forStill(options: Values): Values {
  const isFromFrames = options.sheet === 'frames';
  return {
    ...(isFromFrames && SPRITE_SIZE),
    ...without(options, ['frame', ...OVER_TIME, isFromFrames ? 'sheet' : '']),
  };
}

/** Only the service has every frame of a file. */
export function takesEveryFrame({ frames, sheet }: Values): boolean {
  return frames === 'all' || sheet === 'frames';
}

export function modeNameOf({ mode = DEFAULT_MODE }: Values): ModeName {
  return mode as ModeName;
}

export function isSprite(values: Values): boolean {
  return MODES[modeNameOf(values)].isSprite;
}

/** A sheet is cut by a count of cells or by their size. */
export function sheetOf({ sheet, cell }: Values): Value | undefined {
  return sheet ?? cell;
}

/** Whether a mode's colours depend on the monitor, as those of Super Hi-Res do not. */
export function hasDisplays(mode: ModeName): boolean {
  return MODES[mode].family === 'dots';
}

/** Undefined where the converter chooses, as it does for an algorithm's own settings. */
export function settingOf(values: Values, option: Option): Value | undefined {
  return values[option.name] ?? (sheetOf(values) ? undefined : SPRITE_SIZE[option.name]) ?? defaultOf(option);
}

function isMet({ condition }: Option, values: Values): boolean {
  if (!condition) return true;
  return Object.entries(condition).some(([name, wanted]) => {
    const decider = OPTION_NAMED.get(name);
    return decider && wanted?.includes(String(settingOf(values, decider))) && isMet(decider, values);
  });
}

function conditionInWords({ condition = {} }: Option, values: Values): string {
  const decider = OPTION_NAMED.get(Object.keys(condition)[0]);
  if (decider && !isMet(decider, values)) return conditionInWords(decider, values);
  const clauses = Object.entries(condition).map(([name, wanted = []]) => {
    const others = OPTION_NAMED.get(name)?.enum?.filter((value) => !wanted.includes(String(value))) ?? [];
    const isShorter = others.length > 0 && others.length < wanted.length;
    const labels = (isShorter ? others : wanted).map((value) => valueLabelOf(name, value));
    return `${labelOf(name)} is ${isShorter ? 'not ' : ''}${listOf(labels)}`;
  });
  return `Only when ${clauses.join(', or ')}.`;
}

/** Why an option has no effect just now, in words. */
export function reasonAgainst(option: Option, { values, work, overlay }: Choices): string | undefined {
  const { name } = option;
  if (name === SEEN_ON || (name === 'palette' && values[SEEN_ON] === 'rgb')) return undefined;
  if (name === 'include') return work?.kind === 'batch' ? undefined : 'Only for a ZIP of several pictures.';
  if (work?.kind === 'screens' && !isForOutput(option)) return 'A finished screen is shown as it is.';
  if (work?.kind === 'batch' && ['crop', 'start', 'duration', 'tag', 'maxChanges'].includes(name))
    return 'Only for one picture at a time.';
  const sheet = isSprite(values) ? sheetOf(values) : undefined;
  if (OVER_TIME.includes(name) && sheet && (name !== 'start' || sheet === 'frames')) return 'Not for a sheet.';
  if (['margin', 'spacing'].includes(name) && isSprite(values) && (!sheet || sheet === 'frames'))
    return 'Only for a sheet that is cut into cells.';
  if (name === 'maxChanges' && !canHold('movie', modeNameOf(values), true))
    return 'Only for a mode that a movie disk plays.';
  if (name !== 'overlay' && option.group === 'Overlay' && !overlay) return 'Only with an overlay.';
  if (work?.kind === 'picture') {
    if (OVER_TIME.includes(name) && !work.seconds) return 'Only for an animation or a video.';
    if (name === 'frame' && work.frames === 1) return 'This file has only one.';
    if (name === 'frame' && sheet === 'frames') return 'Every frame is a cell of the sheet.';
    if (name === 'frame' && work.seconds && !sheet && values.frames === 'all')
      return 'Pause the animation on the frame that you want.';
    if (name === 'frame' && work.seconds && values.start !== undefined) return 'The start time picks the frame.';
  }
  return isMet(option, values) ? undefined : conditionInWords(option, values);
}

/** A still that nobody has picked from a clip is its middle frame, since many clips fade in. */
function withStillChosen(options: Values, { seconds, frames = 1 }: Partial<Subject> = {}): Values {
  const isChosen = ['frames', 'sheet', 'cell', 'start', 'frame'].some((name) => name in options);
  return seconds && !isChosen ? { ...options, frame: Math.floor(frames / 2) } : options;
}

/** The options to convert with, or to write files with: those that apply and are not at their default. */
export function optionsOf(settings: Choices, purpose?: 'conversion' | 'output'): Values {
  const { values } = settings;
  const entries = OPTIONS.filter((option) => option.name !== SEEN_ON && settingOf(values, option) !== defaultOf(option))
    .filter((option) => isMet(option, values) && !reasonAgainst(option, settings))
    .filter((option) => !purpose || isForOutput(option) === (purpose === 'output'))
    .map((option) => [option.name, settingOf(values, option)]);
  const options: Values = Object.fromEntries(entries);
  return purpose === 'output' ? options : withStillChosen(options, settings.work);
}
