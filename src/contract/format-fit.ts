import type { ModeName } from '../apple2/modes/modes.js';

import { quote } from '../basics/quote.js';
import {
  DISK_FORMATS,
  type DiskFormat,
  type Format,
  JOB_FORMAT_NAMES,
  JOB_FORMATS,
  type JobFormat,
} from './formats.js';
import { HgrdError, invalidOptions } from './problems.js';

type AnyFormat = JobFormat | DiskFormat;

const FORMATS: Record<AnyFormat, Format> = { ...DISK_FORMATS, ...JOB_FORMATS };

export function canHold(format: AnyFormat, mode: ModeName, isAnimation = false): boolean {
  const { modes, only } = FORMATS[format];
  return modes.includes(mode) && only !== (isAnimation ? 'still' : 'animation');
}

/** Why a format cannot hold a result, and what would. */
function objection(format: AnyFormat, mode: ModeName, isAnimation: boolean): string {
  const { modes } = FORMATS[format];
  const others = `These can: ${JOB_FORMAT_NAMES.filter((other) => canHold(other, mode, isAnimation)).join(', ')}.`;
  if (!modes.includes(mode))
    return `${format} cannot hold mode=${mode}. ${others} ${format} holds only ${modes.join(', ')}.`;
  if (isAnimation) return `${format} cannot hold a whole animation. ${others} Or ask the finished job for one frame.`;
  return `${format} is for animations. Convert with frames=all, or take png or bin for a still picture.`;
}

export function checkSuits(
  format: AnyFormat,
  { name, options, delaysMs }: { name: string; options: { mode: ModeName }; delaysMs?: readonly number[] },
): void {
  if (canHold(format, options.mode, delaysMs !== undefined)) return;
  throw new HgrdError(
    'format-unavailable',
    `${quote(name)}: ${objection(format, options.mode, delaysMs !== undefined)}`,
  );
}

/** Refuses before any work is done what could only be refused after it. */
export function refuseUnfitFormat(field: string, format: AnyFormat, mode: ModeName, isAnimation = false): void {
  if (canHold(format, mode, isAnimation)) return;
  throw invalidOptions([{ field, message: `${field} ${objection(format, mode, isAnimation)}` }]);
}
