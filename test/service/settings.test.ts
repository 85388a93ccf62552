import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { describe, expect, it } from 'vitest';
import { readSettings } from '../../src/service/settings.js';
import { HGRD, scratchFolder, startService } from '../support/service.js';

const refusalOf = (role: string, env: Record<string, string>) => {
  const { status, stderr } = spawnSync(process.execPath, [HGRD, role], {
    env: { PORT: '0', DATA_DIR: scratchFolder(), ...env },
  });
  expect(status).not.toBe(0);
  return String(stderr);
};

describe('settings', () => {
  it('have the promised defaults, also when they are set but empty', () => {
    expect(readSettings({ PORT: '', REDIS_URL: ' ' })).toMatchObject({
      ...{ HOST: '127.0.0.1', PORT: 8080, CONCURRENCY: availableParallelism(), RATE_LIMIT_PER_MINUTE: 600 },
      ...{ MAX_UPLOAD_BYTES: 2 ** 25, MAX_PIXELS: 128e6, MAX_BATCH_PICTURES: 1000, MAX_BATCH_BYTES: 2 ** 29 },
      ...{ MAX_WAITING_JOBS: 10_000, MAX_WAITING_BYTES: 2 ** 30, JOB_TIMEOUT_SECONDS: 60, RESULT_TTL_SECONDS: 86_400 },
    });
  });

  it('stop the start, naming every bad one and repeating no secret', () => {
    const bad = {
      ...{ PORT: 'http', REDIS_URL: 'http://:s3cret@host', WEBHOOK_SECRET: 's3cret', API_KEYS: ',', CONCURRENCY: '0' },
      ...{
        OUTBOUND_ALLOW: '10.0.0.0/99',
        TRUST_PROXY: 'nginx',
        CORS_ORIGINS: 'example.com',
        PUBLIC_URL: 'example.com',
      },
    };
    const message = refusalOf('serve', bad);
    for (const name of Object.keys(bad)) expect(message).toContain(`hgrd: ${name} must be`);
    expect(message).not.toContain('s3cret');
  });

  it('explain a missing Redis, a port in use and a directory in use', async () => {
    const { url, environment } = await startService();
    expect(refusalOf('worker', {})).toContain('needs REDIS_URL');
    expect(refusalOf('serve', { PORT: new URL(url).port })).toContain('is in use');
    expect(refusalOf('serve', environment)).toContain('Another hgrd is using');
  });
});
