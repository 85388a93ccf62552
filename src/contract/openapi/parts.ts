import type * as z from 'zod';
import { APPLIES_WHEN, describeCondition, OPTION_GROUPS, type OptionName } from '../options/conversion.js';
import { describeOptions } from '../options/describe.js';
import { PROBLEMS, type ProblemCode } from '../problems.js';
import { problemExample } from './examples.js';

export type Json = Record<string, unknown>;

export function ref(name: string): Json {
  return { $ref: `#/components/schemas/${name}` };
}

export const BINARY: Json = { type: 'string', format: 'binary' };

/** Each option's JSON Schema, with its group and when it applies, from which the web page builds its controls. */
export function optionProperties(schema: z.ZodObject): Record<string, Json> {
  const entries = [...describeOptions(schema)].map(([name, option]) => {
    const group = Object.entries(OPTION_GROUPS).find(([, { shape }]) => name in shape)?.[0];
    const condition = APPLIES_WHEN[name as OptionName];
    const description = `${option.description}${condition ? ` Only when ${describeCondition(condition)}.` : ''}`;
    return [name, { ...option, description, 'x-group': group, 'x-applies-when': condition }];
  });
  return Object.fromEntries(entries);
}

/** Generators take a member that has a `default` to be always present, which in a request it need not be. */
export function optionsSchema(schema: z.ZodObject): Json {
  const properties = Object.entries(optionProperties(schema)).map(([name, { default: fallback, ...option }]) => [
    name,
    { 'x-default': fallback, ...option },
  ]);
  return { type: 'object', properties: Object.fromEntries(properties) };
}

/** Tools fill a request with every parameter's example, so examples are given in words. */
function withExample(description: unknown, example: unknown): string {
  if (example === undefined) return String(description);
  return `${description} For example: \`${typeof example === 'string' ? example : JSON.stringify(example)}\`.`;
}

export function queryParameters(schema: z.ZodObject): Json[] {
  return Object.entries(optionProperties(schema)).map(([name, { description, examples, ...option }]) => {
    const parameter = { name, in: 'query', description: withExample(description, (examples as unknown[])?.[0]) };
    // As text, because tools make up members for an object.
    if (option.type === 'object')
      return { ...parameter, schema: { type: 'string', contentMediaType: 'application/json' } };
    return { ...parameter, schema: option, ...(option.type === 'array' && { explode: false }) };
  });
}

export function headerParameter(name: string, description: string, example: string): Json {
  return { name, in: 'header', description: withExample(description, example), schema: { type: 'string' } };
}

export function header(description: string): Json {
  return { description, schema: { type: 'string' } };
}

export function jsonResponse(description: string, schema: string, example: unknown): Json {
  return { description, content: { 'application/json': { schema: ref(schema), example } } };
}

/** A form's options are not listed again: tools would send a made-up value for each. */
function formOf(properties: Json): Json {
  const description = 'Any query parameter may be a field of the form instead.';
  return { schema: { type: 'object', description, properties } };
}

/** The ways to send a file with its options. */
export function submissionBody(options: string, files: Json, example: Json): Json {
  return {
    required: true,
    description: 'A file is told by its content, whatever type or field name it is sent under.',
    content: {
      'multipart/form-data': formOf(files),
      'application/octet-stream': { schema: BINARY },
      'application/json': { schema: ref(options), example },
      'application/x-www-form-urlencoded': formOf({ url: { type: 'string', examples: [example.url] } }),
    },
  };
}

/** One response for each status among the codes, with an example of each code. */
export function problemResponses(codes: readonly ProblemCode[]): Json {
  const statuses = [...new Set(codes.map((code) => PROBLEMS[code].status))];
  const responses = statuses.map((status) => {
    const own = codes.filter((code) => PROBLEMS[code].status === status);
    const examples = own.map((code) => [code, { value: problemExample(code) }]);
    const response = {
      description: own.map((code) => `\`${code}\`: ${PROBLEMS[code].title}.`).join(' '),
      ...([429, 503].includes(status) && { headers: { 'Retry-After': header('Seconds to wait.') } }),
      content: { 'application/problem+json': { schema: ref('Problem'), examples: Object.fromEntries(examples) } },
    };
    return [status, response];
  });
  return Object.fromEntries(responses);
}
