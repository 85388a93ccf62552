import * as z from 'zod';
import { leavingOut } from '../../basics/warning.js';
import type { Algorithm } from '../../dither/algorithm.js';
import { ALGORITHMS, resolveTuning } from '../../dither/algorithms/algorithms.js';
import { type CurableFieldError, invalidOptions } from '../problems.js';
import { animationErrors, frameOfStill } from './animation.js';
import {
  APPLIES_WHEN,
  type Condition,
  conversionSchema,
  describeCondition,
  type EffectiveOptions,
  type OptionName,
  targetOf,
} from './conversion.js';
import { movieErrors } from './movie.js';
import { checkOptions, type RawOptions, withProperNames } from './parse.js';
import { spriteDefaults, spriteErrors } from './sprite.js';

const CONDITIONS = Object.entries(APPLIES_WHEN) as [OptionName, Condition][];
const OPTION_NAMES = Object.keys(conversionSchema.shape) as OptionName[];

function deciders(condition: Condition): OptionName[] {
  return Object.keys(condition) as OptionName[];
}

function applies(name: OptionName, options: EffectiveOptions): boolean {
  const condition = APPLIES_WHEN[name];
  return !condition || deciders(condition).some((decider) => condition[decider]?.includes(String(options[decider])));
}

function* ignoredOptions(options: EffectiveOptions, raw: RawOptions, bad: Set<string>): Generator<CurableFieldError> {
  for (const [field, condition] of CONDITIONS) {
    if (!(field in raw) || options[field] === undefined || applies(field, options)) continue;
    // A misspelt algorithm is one mistake, not one for each of its settings.
    if (deciders(condition).some((decider) => bad.has(decider))) continue;
    const [decider] = deciders(condition);
    const reason =
      options[decider] === undefined
        ? `without ${decider}=${condition[decider]?.[0]}`
        : `with ${decider}=${options[decider]}: it applies only when ${describeCondition(condition)}`;
    yield { field, message: `${field} has no effect ${reason}.`, remedies: [leavingOut(field)] };
  }
}

function* impossibleOptions(options: EffectiveOptions, bad: Set<string>): Generator<CurableFieldError> {
  const algorithm: Algorithm = ALGORITHMS[options.algorithm];
  if (!algorithm.suits(targetOf(options).video)) {
    yield {
      field: 'algorithm',
      message: `algorithm \`${options.algorithm}\` cannot make \`${options.mode}\`. Choose another.`,
      remedies: [
        {
          label: 'Use the usual algorithm',
          options: Object.fromEntries(['algorithm', ...algorithm.reads].map((name) => [name, null])),
        },
      ],
    };
  }
  yield* spriteErrors(options, bad);
  yield* animationErrors(options);
  yield* movieErrors(options);
}

function withDependentDefaults(given: EffectiveOptions): EffectiveOptions {
  const target = targetOf(given);
  const tuning = resolveTuning(given.algorithm, given, target);
  const all: RawOptions = {
    ...given,
    ...tuning,
    ...spriteDefaults(given),
    palette: target.palette,
    frame: frameOfStill(given),
  };
  const effective = OPTION_NAMES.filter((name) => all[name] !== undefined && applies(name, given));
  return Object.fromEntries(effective.map((name) => [name, all[name]])) as EffectiveOptions;
}

interface ResolvedOptions<Request> {
  readonly options: EffectiveOptions;
  readonly request: Request;
}

/**
 * Makes a reader for a conversion's options sent together with those of `requestSchema`. Options in `inherited`
 * are a batch's shared ones: where they do not apply to this file, they are dropped rather than refused. A name that
 * both have belongs to the request, as a batch's `frames` does.
 */
export function optionReader<Schema extends z.ZodObject>(
  requestSchema: Schema,
): (raw: RawOptions, inherited?: RawOptions) => ResolvedOptions<z.output<Schema>> {
  const schema = conversionSchema.extend(requestSchema.shape);
  return (sent, inherited) => {
    const raw = withProperNames(schema, sent);
    const { values, errors } = checkOptions(schema, { ...inherited, ...raw });
    const given = values as EffectiveOptions;
    const bad = new Set(errors.map(({ field }) => field));
    errors.push(...ignoredOptions(given, raw, bad), ...impossibleOptions(given, bad));
    if (errors.length > 0) throw invalidOptions(errors);
    const own = Object.entries(given).filter(([name]) => !(name in requestSchema.shape));
    return {
      options: withDependentDefaults(Object.fromEntries(own) as EffectiveOptions),
      request: requestSchema.parse(values),
    };
  };
}

const readAlone = optionReader(z.object({}));

export function resolveOptions(raw: RawOptions, inherited?: RawOptions): EffectiveOptions {
  return readAlone(raw, inherited).options;
}
