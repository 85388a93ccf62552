import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { acceptJobs, expectToConvert } from '../../../support/backlog.js';
import { eventually } from '../../../support/deployment.js';
import { freePort, redisServer } from '../../../support/redis.js';
import { startRelay } from '../../../support/relay.js';
import { scratchFolder, startProgram } from '../../../support/service.js';
import { becomesMaster, masterAndReplica, redisForTest, serve } from './hosting.js';

describe.skipIf(!redisServer)('a Redis that moves', () => {
  it('is followed through a FAILOVER behind one address and back, with no job lost', async () => {
    const { master, replica } = await masterAndReplica();
    const relay = await startRelay(master.port);
    const hgrd = await serve({ REDIS_URL: `redis://127.0.0.1:${relay.port}` });
    const expectAllDone = await acceptJobs(hgrd, [hgrd], { count: 40 });
    await master.call('FAILOVER');
    await becomesMaster(replica);
    relay.pointAt(replica.port);
    await eventually(() => expectToConvert(hgrd));
    await expectAllDone(hgrd);

    // This time the address lags, and nothing is asked of hgrd but whether it is ready.
    await replica.call('FAILOVER');
    await becomesMaster(master);
    await eventually(() => expect(hgrd.log()).toContain('READONLY'));
    expect((await hgrd.get('/readyz')).status).toBe(503);
    expect((await hgrd.get(`/jobs/${'0'.repeat(32)}`)).status, 'a replica cannot say what is absent').toBe(503);
    relay.pointAt(master.port);
    await eventually(async () => expect((await hgrd.get('/readyz')).status).toBe(200));
    await eventually(() => expectToConvert(hgrd));
  });

  it('is reached again when every socket goes silent', async () => {
    const relay = await startRelay((await redisForTest()).port);
    const hgrd = await serve({ REDIS_URL: `redis://127.0.0.1:${relay.port}` });
    const expectAllDone = await acceptJobs(hgrd, [hgrd], { count: 20 });
    relay.silence();
    expect((await hgrd.get('/readyz')).status).toBe(503);
    await eventually(() => expectToConvert(hgrd));
    await expectAllDone(hgrd);
    await eventually(() => expect(hgrd.log()).toMatch(/Redis cannot be reached.*Redis is back/s));
  });

  it('is found through Sentinel, also when the first is down and when the master dies', async () => {
    const { master, replica } = await masterAndReplica();
    const [port, deadPort] = [await freePort(), await freePort()];
    const file = join(scratchFolder(), 'sentinel.conf');
    const lines = [
      `port ${port}`,
      'bind 127.0.0.1',
      'requirepass p@ss',
      `sentinel monitor Main 127.0.0.1 ${master.port} 1`,
    ];
    writeFileSync(
      file,
      [...lines, 'sentinel down-after-milliseconds Main 1500', 'sentinel failover-timeout Main 3000'].join('\n'),
    );
    await startProgram(redisServer as string, [file, '--sentinel'], {}, /\+slave/);
    const hgrd = await serve({
      REDIS_URL: 'redis://Main/3',
      REDIS_SENTINELS: `127.0.0.1:${deadPort}, redis://:p%40ss@127.0.0.1:${port}`,
    });
    await eventually(async () => expect((await hgrd.get('/readyz')).status).toBe(200));
    const expectAllDone = await acceptJobs(hgrd, [hgrd], { count: 20 });
    await master.call('SET', 'copied', '2');
    await eventually(async () => expect(await replica.call('GET', 'copied')).toBe('2'));
    await master.kill();
    await becomesMaster(replica);
    await eventually(() => expectToConvert(hgrd));
    await expectAllDone(hgrd);
    expect(await replica.call('INFO', 'keyspace')).toContain('db3:');
  });
});
