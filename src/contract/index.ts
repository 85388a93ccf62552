// What a front end needs to build its controls from the schemas. The page imports this; the package does not export it.
export { DEFAULT_MODE, MODES, type ModeName, screenBytes } from '../apple2/modes/modes.js';
export type { Remedy, Warning } from '../basics/warning.js';
export { canHold } from './format-fit.js';
export { type AppleFormat, DISK_FORMATS, type DiskFormat, JOB_FORMATS } from './formats.js';
export { MAX_FRAMES } from './options/animation.js';
export { coerce } from './options/coerce.js';
export {
  APPLIES_WHEN,
  conversionSchema,
  type EffectiveOptions,
  OPTION_GROUPS,
  type OptionName,
  outputSchema,
} from './options/conversion.js';
export { describeOptions, type OptionDescription } from './options/describe.js';
export { fileSchema } from './options/output.js';
export { parseChoices } from './options/parse.js';
export { batchFileQuerySchema } from './options/request.js';
export { resolveOptions } from './options/resolve.js';
export type { PageTerms } from './page-terms.js';
export type { FieldError } from './problems.js';
