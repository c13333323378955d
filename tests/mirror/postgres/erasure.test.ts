import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { postgresStore, scratchDatabase, server } from '../../storage/stores.fixtures.ts';
import { mirrorWithCustomers, peopleIn } from '../erasure.fixtures.ts';

describe.runIf(server)('on PostgreSQL', () => {
  test('what is forgotten or pruned is in no table of a dump, and repeats do not bring it back', async () => {
    const url = await scratchDatabase();
    const dump = () => execFileSync('pg_dump', [url], { encoding: 'utf8', maxBuffer: 2 ** 26 });
    const { mirror, order, repeatAll } = await mirrorWithCustomers(await postgresStore(url, 'mwdk_mirror'));
    expect(peopleIn(dump())).toEqual(['buyer', 'caller', 'neighbour']);

    // The repeats race with the erasure.
    await Promise.all([repeatAll(), mirror.forget('productOrder', order.id)]);
    expect(peopleIn(dump())).toEqual(['caller', 'neighbour']);
    await mirror.prune('2030-01-01');
    expect(await repeatAll()).toEqual([200]);
    const text = dump();
    expect(peopleIn(text)).toEqual(['neighbour']);
    for (const id of [order.id, order.request.externalId, 'FAULT-1']) expect(text).not.toContain(id);
  }, 60_000);
});
