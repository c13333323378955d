// State that an earlier mwdk stored must go on working. Before its format is released, samples/remake.ts renews it.
import { createMirror } from 'mwdk';
import { createActivator, createListener } from 'mwdk/http';
import { openPostgresStore } from 'mwdk/postgres';
import { createTestKit } from 'mwdk/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { call, flat, orderLine } from '../journey.fixtures.ts';
import { pglitePool } from './pglite.fixtures.ts';
import { copyOfSample, fileStore } from './stores.fixtures.ts';

const folder = new URL('samples/', import.meta.url);
const textOf = (name) => readFileSync(new URL(name, folder), 'utf8');

const fromFiles = (sample) => ['simulator', 'mirror'].map((part) => fileStore(copyOfSample(`${sample}.${part}.state`)));

async function fromSql(sample) {
  const pool = await pglitePool();
  onTestFinished(pool.end);
  await pool.query(textOf(`${sample}.sql`));
  return ['mwdk_simulator', 'mwdk_mirror'].map((schema) => openPostgresStore({ pool, schema }));
}

const samples = readdirSync(folder).flatMap((name) => /^(.+)\.json$/.exec(name)?.[1] ?? []);

test.each(
  samples.flatMap((sample) => [
    [sample, 'files', fromFiles],
    [sample, 'SQL', fromSql],
  ]),
)('%s, as %s, reads back whole and carries its open order to completion', async (sample, _form, open) => {
  const expected = JSON.parse(textOf(`${sample}.json`));
  const [store, mirrorStore] = await Promise.all(await open(sample));
  const kit = createTestKit({ store });
  const { simulator } = kit;
  const mirror = createMirror({ store: mirrorStore, operator: '4' });
  const client = kit.clientFor('4', { mirror });

  expect(await simulator.now()).toBe(expected.now);
  const facts = await simulator.facts();
  for (const [table, count] of Object.entries(expected.counts)) expect(facts[table], table).toHaveLength(count);
  for (const [owner, url, etag] of expected.etags)
    expect(await call(kit, 'GET', url, undefined, { TMF_REQUEST_SENDER: owner }), url).toMatchObject({
      status: 200,
      etag,
    });
  expect((await simulator.notifications()).map(({ body }) => body.eventId)).toEqual(expected.events);
  expect(Buffer.from(await client.documents.download(expected.document)).toString()).toMatch(/^%PDF[^]*%%EOF/);
  expect(await mirror.events()).toHaveLength(expected.mirrored);
  expect(await mirror.get('productOrder', expected.order)).toMatchObject({ state: 'inprogress' });

  // The mirror's index gains the externalId, and no resource changes.
  for (const kind of ['productOrder', 'troubleTicket']) {
    const stored = await mirror.list(kind);
    const named = stored.filter(({ externalId }) => externalId !== undefined);
    expect(named, kind).not.toEqual([]);
    for (const each of named) expect(await mirror.list(kind, { externalId: each.externalId })).toEqual([each]);
    expect(await mirror.list(kind)).toEqual(stored);
  }

  // The activator knows the service order that it has carried out.
  const activate = vi.fn();
  const activator = createActivator({
    store: mirrorStore,
    operator: '4',
    resultUrl: 'http://127.0.0.1:8646/notification',
    authorize: () => true,
    activate,
    fetch: kit.fetch,
  });
  const again = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json; charset=UTF-8' },
    body: expected.serviceOrder,
  };
  const answer = await activator.fetch(new Request('http://operator.test/serviceOrder', again));
  await activator.close();
  expect([answer.status, (await answer.json()).state, activate.mock.calls]).toEqual([202, 'completed', []]);
  expect(await simulator.activations()).toMatchObject([{ state: 'completed' }]);

  // Ids go on from where they were.
  const { id } = await orderLine(kit, { place: flat(99) });
  expect(expected.etags.filter(([, url]) => url.endsWith(`/productOrder/${id}`))).toEqual([]);

  await simulator.advance({ to: expected.completes });
  const order = await client.orders.get(expected.order);
  expect(order).toMatchObject({ state: 'completed', completionDate: expected.completes });
  expect(await client.products.get(order.orderItem[0].product.id)).toMatchObject({ status: 'active' });
  expect(await mirror.get('productOrder', expected.order)).toMatchObject({ state: 'completed' });
});

test.each([
  ['files', fromFiles],
  ['SQL', fromSql],
])('format-2, as %s, keeps its intents, tombstones, attempts, recovered events and ages', async (_form, open) => {
  const { unanswered, recoveredOrder, document } = JSON.parse(textOf('format-2.json'));
  const [store, mirrorStore] = await Promise.all(await open('format-2'));
  const mirror = createMirror({ store: mirrorStore, operator: '4' });
  const client = createTestKit({ store }).clientFor('4', { mirror });

  expect(await mirror.intents()).toMatchObject([{ kind: 'productOrder', externalId: unanswered.externalId }]);
  await expect(client.orders.create(unanswered, { once: true })).rejects.toThrow('was not sent again');
  await client.documents.get(document);
  expect(await mirror.get('document', document)).toBeUndefined();
  expect(await mirror.events({ only: 'unhandled' })).toMatchObject([
    { attempts: 1, lastError: 'Error: The CRM is down.' },
  ]);
  expect(await mirror.events()).toContainEqual(expect.objectContaining({ id: recoveredOrder, recovered: true }));
  await mirror.prune('2030-01-01');
  expect(await mirror.get('productOrder', recoveredOrder)).toBeUndefined();
});

test.each([
  ['files', fromFiles],
  ['SQL', fromSql],
])('format-2, as %s, remembers what was erased, dismissed, gone and warned of', async (_form, open) => {
  const { erased, waitingOrder, now } = JSON.parse(textOf('format-2.json'));
  const [store, mirrorStore] = await Promise.all(await open('format-2'));
  const mirror = createMirror({ store: mirrorStore, operator: '4' });
  const ids = { origin: () => 9000, format: (kind, number) => `${kind}-${number}` };
  const kit = createTestKit({ store, ids });
  const client = kit.clientFor('4', { mirror });

  await expect(client.tickets.open(erased, { once: true })).rejects.toThrow('erased');
  expect(await mirror.events()).toContainEqual(expect.objectContaining({ kind: 'serviceTest', dismissed: true }));

  const problems = [];
  const clock = { now: () => Date.parse(now) };
  const listener = createListener({ mirror, clock, on: {}, onProblem: ({ type }) => problems.push(type) });
  const { decisions, reconciled } = await listener.upkeep(client, { warnBeforeMs: 365 * 86_400_000 });
  expect(decisions.urgent).toContainEqual(expect.objectContaining({ id: waitingOrder }));
  expect(problems).not.toContain('deadlineNear');
  expect(await mirror.get('productOrder', '1')).toMatchObject({ state: 'inprogress' });
  expect(reconciled.failed).toEqual([]);

  expect(await kit.simulator.warnings()).toMatchObject([{ operation: 'GET product', count: 1 }]);
  expect(await kit.simulator.faults.list()).toContainEqual(expect.objectContaining({ type: 'lose', operator: '7' }));
  expect((await orderLine(kit, { place: flat(99) })).id).toMatch(/^productOrder-50\d\d$/);
});
