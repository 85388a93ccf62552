import type { OptionDescription } from '../../src/contract/options/describe.js';

export type Value = string | number | boolean;

/** An option, as the service's OpenAPI document describes it. */
export interface Option extends OptionDescription {
  readonly name: string;
  readonly items?: OptionDescription;
  readonly 'x-group'?: string;
  /** Met when any of the named options has one of the values listed for it. */
  readonly 'x-applies-when'?: Readonly<Record<string, readonly string[]>>;
  readonly 'x-summaries'?: Readonly<Record<string, string>>;
}

export interface Schema {
  readonly options: readonly Option[];
  /** The names of the options that drawing an existing screen takes. */
  readonly renderNames: readonly string[];
  /** What each file format is, by tag (`Job` or `Batch`) and name. */
  readonly formats: Readonly<Record<string, Formats | undefined>>;
}

type Formats = Readonly<Record<string, { summary: string } | undefined>>;
type Properties = { properties: Record<string, Omit<Option, 'name'>> };

interface OpenApiDocument {
  readonly tags: readonly { name: string; 'x-formats'?: Formats }[];
  readonly components: {
    schemas: { ConvertOptions: Properties; RenderRequest: Properties; BatchRequest: { allOf: [Properties] } };
  };
}

export function schemaOf({ tags, components: { schemas } }: OpenApiDocument): Schema {
  const { frames, fps, include } = schemas.BatchRequest.allOf[0].properties;
  const properties = {
    ...schemas.ConvertOptions.properties,
    frames: { ...frames, 'x-group': 'Reading' },
    fps: { ...fps, 'x-group': 'Reading', 'x-applies-when': { frames: ['all'] } },
    include: { ...include, 'x-group': 'Files' },
  };
  return {
    options: Object.entries(properties).map(([name, option]) => ({ ...option, name })),
    renderNames: Object.keys(schemas.RenderRequest.properties),
    formats: Object.fromEntries(tags.map((tag) => [tag.name, tag['x-formats']])),
  };
}

/** A list is kept as the service also takes it: joined by commas. */
export function defaultOf(option: Option): Value | undefined {
  const value = option.default ?? option['x-default'];
  return Array.isArray(value) ? value.join() : (value as Value | undefined);
}

export function namedValuesOf(option: Option): readonly (string | number)[] {
  return [option, ...(option.anyOf ?? [])].flatMap((form) => form.enum ?? []);
}

/** Whether it changes only how a finished job's files are written, and so needs no new job. */
export function isForOutput(option: Option): boolean {
  return option['x-group'] === 'Preview' || option['x-group'] === 'Files';
}
