import * as z from 'zod';
import type { Mode } from '../../apple2/modes/mode.js';
import { MODES, type ModeName } from '../../apple2/modes/modes.js';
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
import { paletteErrors } from './palette.js';
import { checkOptions, type RawOptions, withProperNames } from './parse.js';
import { spriteDefaults, spriteErrors } from './sprite.js';

const CONDITIONS = Object.entries(APPLIES_WHEN) as [OptionName, Condition][];
const OPTION_NAMES = Object.keys(conversionSchema.shape) as OptionName[];

function deciders(condition: Condition): OptionName[] {
  return Object.keys(condition) as OptionName[];
}

function applies(name: OptionName, options: Partial<EffectiveOptions>): boolean {
  const condition = APPLIES_WHEN[name];
  const isMetBy = (decider: OptionName): boolean =>
    Boolean(condition?.[decider]?.includes(String(options[decider]))) && applies(decider, options);
  return !condition || deciders(condition).some(isMetBy);
}

function defaultOf(name: OptionName): unknown {
  return conversionSchema.shape[name].parse(undefined, { jitless: true });
}

/** The option whose value rules this one out, and the condition that it fails. */
function obstacleTo(name: OptionName, options: Partial<EffectiveOptions>): [OptionName, Condition] {
  const condition = APPLIES_WHEN[name] ?? {};
  const [decider] = deciders(condition);
  return applies(decider, options) ? [decider, condition] : obstacleTo(decider, options);
}

function* ignoredOptions(
  options: Partial<EffectiveOptions>,
  raw: RawOptions,
  bad: Set<string>,
): Generator<CurableFieldError> {
  for (const [field, own] of CONDITIONS) {
    // Forms and generated clients send every default, whether it applies or not.
    if (!(field in raw) || applies(field, options) || options[field] === defaultOf(field)) continue;
    const [decider, condition] = obstacleTo(field, options);
    // A misspelt algorithm is one mistake, not one for each of its settings.
    if ([decider, ...deciders(own)].some((name) => bad.has(name))) continue;
    const reason =
      options[decider] === undefined
        ? `without ${decider}=${condition[decider]?.[0]}`
        : `with ${decider}=${options[decider]}: it applies only when ${describeCondition(condition)}`;
    yield { field, message: `${field} has no effect ${reason}.`, remedies: [leavingOut(field)] };
  }
}

/** Refuses those of the choices for a finished result's file or preview that its mode has no use for. */
export function refuseUnfitChoices(mode: ModeName, choices: Partial<EffectiveOptions>): void {
  const errors = [...ignoredOptions({ ...choices, mode }, choices, new Set())].filter(
    ({ field }) => obstacleTo(field as OptionName, { mode })[0] === 'mode',
  );
  if (applies('display', { mode })) errors.push(...paletteErrors(mode, choices.palette));
  if (errors.length > 0) throw invalidOptions(errors);
}

function* impossibleOptions(options: EffectiveOptions, bad: Set<string>): Generator<CurableFieldError> {
  const algorithm: Algorithm = ALGORITHMS[options.algorithm];
  if (applies('algorithm', options) && !algorithm.suits(targetOf(options).video)) {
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
  if (applies('palette', options)) yield* paletteErrors(options.mode, options.palette);
  yield* spriteErrors(options, bad);
  yield* animationErrors(options);
  yield* movieErrors(options);
}

/** The defaults that depend on the other options, for each family of modes. */
const FAMILY_DEFAULTS: Record<Mode['family'], (given: EffectiveOptions) => RawOptions> = {
  dots(given) {
    const target = targetOf(given);
    return { ...resolveTuning(given.algorithm, given, target), ...spriteDefaults(given), palette: target.palette };
  },
  palettes: ({ strength = 1 }) => ({ strength }),
};

function withDependentDefaults(given: EffectiveOptions): EffectiveOptions {
  const all: RawOptions = { ...given, ...FAMILY_DEFAULTS[MODES[given.mode].family](given), frame: frameOfStill(given) };
  // Clients are promised every option that has a default, so one that does not apply is reported at that.
  const effective = OPTION_NAMES.map((name) => [name, applies(name, given) ? all[name] : defaultOf(name)]);
  return Object.fromEntries(effective.filter(([, value]) => value !== undefined)) as EffectiveOptions;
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
