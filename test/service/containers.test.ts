import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { describeSettings, readSettings } from '../../src/service/settings.js';

const read = (path: string) => readFileSync(path, 'utf8');
const { services } = parse(read('docker-compose.yml'), { merge: true });

it.each(['api', 'worker'])('gives the %s in Compose every setting that the image does not fix', (role) => {
  const fixed = [...(/^ENV .*/m.exec(read('Dockerfile'))?.[0].matchAll(/(\w+)=/g) ?? [])].map(([, name]) => name);
  const settings = [...describeSettings().map(({ name }) => name), 'NODE_EXTRA_CA_CERTS'];
  expect(Object.keys(services[role].environment).sort()).toEqual(
    settings.filter((name) => !fixed.includes(name)).sort(),
  );
});

it('publishes only on loopback unless told otherwise, in Compose and in the manual', () => {
  const ports = Object.values<{ ports?: string[] }>(services).flatMap(({ ports = [] }) => ports);
  expect(ports.map((port) => port.replace(/\$\{\w+:-([^}]*)\}/g, '$1'))).toEqual(['127.0.0.1:8080:8080']);

  const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
  const published = pages.flatMap((page) =>
    [...read(page).matchAll(/docker run .*?-p (\S+)/g)].map(([, port]) => port),
  );
  expect(new Set(published)).toEqual(new Set(['127.0.0.1:8080:8080']));
});

it.each(['api', 'worker'])("mounts CA_FILE where the %s's Node looks for it", (role) => {
  const { volumes, environment } = services[role];
  expect(volumes).toContain(`\${CA_FILE:-/dev/null}:${environment.NODE_EXTRA_CA_CERTS}:ro`);
});

it('runs under an init, and is given longer to stop than it takes to drain', () => {
  expect(read('Dockerfile')).toMatch(/apt-get install .* tini .*^ENTRYPOINT \["tini",/ms);
  const inManual = /docker run .*--stop-timeout (\d+)/.exec(read('docs/operations.md'))?.[1];
  const inCompose = /:-(\d+)s/.exec(services.worker.stop_grace_period)?.[1];
  for (const seconds of [inManual, inCompose])
    expect(Number(seconds)).toBeGreaterThan(readSettings({}).SHUTDOWN_TIMEOUT_SECONDS);
});
