import { quote } from '../../../basics/quote.js';
import { animationSchema, isAnimated } from '../../../contract/options/animation.js';
import { conversionSchema, type EffectiveOptions } from '../../../contract/options/conversion.js';
import { LIMIT_IN_BATCH } from '../../../contract/options/movie.js';
import { type RawOptions, withProperNames } from '../../../contract/options/parse.js';
import type { BatchRequest } from '../../../contract/options/request.js';
import { resolveOptions } from '../../../contract/options/resolve.js';
import { type FieldError, HgrdError, invalidOptions } from '../../../contract/problems.js';

export interface MemberOptions {
  readonly options: EffectiveOptions;
  /** By file name: each override's options, laid over the shared ones. */
  readonly overrides: Map<string, EffectiveOptions>;
}

/** These decide which jobs there are, and so are no option of any one. Without `frames=all`, `start` picks a still. */
function namesOfWholeBatch(request: BatchRequest): string[] {
  return Object.keys(animationSchema.shape).filter((name) => name !== 'start' || isAnimated(request));
}

/** The options of a batch's jobs. `raw` has been checked already, as `request`. */
export function resolveBatchOptions(request: BatchRequest, raw: RawOptions): MemberOptions {
  if (Number(raw.maxChanges) > 0) throw invalidOptions([LIMIT_IN_BATCH]);
  const wholeBatch = namesOfWholeBatch(request);
  const isShared = (name: string): boolean => name in conversionSchema.shape && !wholeBatch.includes(name);
  const shared = Object.fromEntries(Object.entries(raw).filter(([name]) => isShared(name)));
  const overrides = new Map<string, EffectiveOptions>();
  const errors: FieldError[] = [];
  for (const [file, own] of Object.entries(request.overrides ?? {})) {
    try {
      const field = wholeBatch.find((name) => name in withProperNames(conversionSchema, own));
      if (field) throw invalidOptions([{ field, message: `${field} can be set only for the whole batch.` }]);
      overrides.set(file.normalize(), resolveOptions(own, shared));
    } catch (error) {
      if (!(error instanceof HgrdError)) throw error;
      errors.push({ field: 'overrides', message: `In the overrides for ${quote(file)}: ${error.message}` });
    }
  }
  if (errors.length > 0) throw invalidOptions(errors);
  return { options: resolveOptions({}, shared), overrides };
}
