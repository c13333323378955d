import { toNodeHandler } from 'mwdk/http';
import { createServer } from 'node:http';
import { describe, expect, test, vi } from 'vitest';
import { flat, orderLine } from '../../../journey.fixtures.ts';
import { listening } from '../../../loopback.fixtures.ts';
import { backend } from '../../../mirror/backend.fixtures.ts';
import { serve, START } from '../../../storage/serve.fixtures.ts';
import { postgresStore, scratchDatabase, server } from '../../../storage/stores.fixtures.ts';

describe.runIf(server)('on PostgreSQL', () => {
  test('an instance is killed in the middle of a post, and a mirror behind two listeners still ends right', async () => {
    const url = await scratchDatabase();
    const args = ['--database', url, '--now', START];
    const doomed = await serve(args);
    const backends = [
      backend({ store: await postgresStore(url, 'mwdk_mirror') }),
      backend({ store: await postgresStore(url, 'mwdk_mirror') }),
    ];

    let posts = 0;
    async function fetch(request) {
      if (++posts !== 3) return backends[posts % 2].listener.fetch(request);
      await doomed.stop('SIGKILL');
      return new Response('{}');
    }
    const notificationUrl = await listening(createServer(toNodeHandler({ fetch })));
    await doomed.control('PATCH', '/operators/4', { notificationUrl });

    const ids = [];
    for (let number = 1; number <= 6; number++) ids.push((await orderLine(doomed, { place: flat(number) })).id);
    await expect(doomed.simulator.advance({ by: 'PT1M' })).rejects.toThrow('fetch failed');
    const [one, two] = await Promise.all([serve(args), serve(args)]);
    await Promise.all([one.simulator.advance({ by: 'P5D' }), two.simulator.advance({ by: 'P5D' })]);

    const outbox = () => one.simulator.notifications('4');
    const undelivered = async () => (await outbox()).filter(({ delivery }) => delivery !== 'delivered');
    await vi.waitFor(async () => expect(await undelivered()).toEqual([]), { timeout: 40_000, interval: 250 });
    const served = await Promise.all(ids.map((id) => two.client.orders.get(id)));
    expect(served.map(({ state }) => state)).toEqual(Array(6).fill('completed'));
    expect(await backends[0].mirror.list('productOrder')).toEqual(expect.arrayContaining(served));
    expect((await outbox())[2].attempts).toMatchObject([
      { error: expect.stringContaining('stopped') },
      { status: 200 },
    ]);
    expect([posts, backends.flatMap(({ problems }) => problems)]).toEqual([(await outbox()).length + 1, []]);
  }, 120_000);
});
