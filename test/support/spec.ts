import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import { parse } from 'yaml';

export const spec = parse(readFileSync(new URL('../../openapi.yaml', import.meta.url), 'utf8'));

const ajv = new Ajv2020({ strict: false, formats: { binary: true } });
addFormats.default(ajv, ['date-time', 'uri']);
ajv.addSchema(spec, 'spec');

/** Checks a value against the schema at this place in openapi.yaml. */
export function expectToMatchSpec(value: unknown, ...place: string[]) {
  const pointer = place.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/');
  const validate = ajv.getSchema(`spec#/${pointer}`);
  expect(validate, `the spec has ${place.join(' ')}`).toBeDefined();
  validate?.(value);
  expect(validate?.errors ?? []).toEqual([]);
}

/** Checks that the spec foresees a real response: its status, its type, its problem code and its shape. */
export function expectDocumented(method: string, pathname: string, status: number, type: string, body: unknown) {
  const path = Object.keys(spec.paths).find((each) =>
    new RegExp(`^${each.replace(/\{\w+\}/g, '[^/]+')}$`).test(pathname),
  );
  const operation = path && spec.paths[path][method.toLowerCase()];
  if (!operation) return;
  const response = operation.responses[status];
  expect(response, `${method} ${path} documents ${status}`).toBeDefined();
  if (!type.endsWith('json')) return;
  expectToMatchSpec(body, 'paths', path, method.toLowerCase(), 'responses', `${status}`, 'content', type, 'schema');
  if (status >= 400) expect(Object.keys(response.content[type].examples)).toContain((body as { code: string }).code);
}
