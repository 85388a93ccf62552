import { spawnSync } from 'node:child_process';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import type { Store } from '../../src/service/jobs/backend.js';
import { secretOfOwner, signingSecrets } from '../../src/service/jobs/webhook-secret.js';
import { eventually, useDeployment } from '../support/deployment.js';
import { tinyPicture } from '../support/http.js';
import { startReceiver } from '../support/receiver.js';
import { HGRD } from '../support/service.js';

describe('a webhook secret for each key', () => {
  const hgrd = useDeployment('embedded', {
    OUTBOUND_ALLOW: '127.0.0.1',
    API_KEYS: 'one,two',
    WEBHOOK_SIGNING: 'per-key',
  });
  const print = (keys: string[], settings = {}) =>
    spawnSync(process.execPath, [HGRD, 'webhook-secret', ...keys], {
      env: { ...hgrd.api.environment, ...settings },
      encoding: 'utf8',
    });

  it("signs a key's events with its own secret and no other", async () => {
    const receiver = await startReceiver();
    for (const key of ['one', 'two']) {
      await hgrd.post(`/convert?quality=fast&webhookUrl=${receiver.url}/${key}`, await tinyPicture(), {
        authorization: `Bearer ${key}`,
      });
    }
    await eventually(() => expect(receiver.requests).toHaveLength(2));
    const printed = {
      '/one': print(['one']),
      '/two': print(['two']),
      shared: print([], { WEBHOOK_SIGNING: 'shared' }),
    };
    for (const { url, body, headers } of receiver.requests) {
      for (const [owner, { stdout }] of Object.entries(printed)) {
        const verify = () => new Webhook(stdout.trim()).verify(body, headers as Record<string, string>);
        if (owner === url) expect(verify()).toMatchObject({ type: 'job.succeeded' });
        else expect(verify).toThrow(/No matching signature/);
      }
    }
  });

  it('prints no secret that signs nothing', () => {
    expect(print([])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/Name the key/) });
    expect(print(['three'])).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/not in API_KEYS/) });
  });

  it('adds the shared secrets while receivers move over, and keeps them for work with no key', async () => {
    const secrets = ['whsec_old', 'whsec_new'];
    const own = secrets.map((secret) => secretOfOwner(secret, 'owner'));
    const store = {} as Store;
    expect(await signingSecrets(store, { secrets, scope: 'both' }, 'owner')).toEqual([...own, ...secrets]);
    expect(await signingSecrets(store, { secrets, scope: 'shared' }, 'owner')).toEqual(secrets);
    expect(await signingSecrets(store, { secrets, scope: 'per-key' })).toEqual(secrets);
    // From openssl's HMAC. Receivers hold these, so it must never change.
    expect(own[0]).toBe('whsec_T8tLrJQiESb6dR6jOWoYRm/rCgxEAjMJ4s2KCh3DCls=');
  });
});
