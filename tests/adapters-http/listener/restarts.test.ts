import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { bookVisit, flat } from '../../journey.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';
import { fileStore } from '../../storage/stores.fixtures.ts';
import { STATE } from './listener.fixtures.ts';

const sample = (name) => new URL(`../../storage/samples/format-1.${name}`, import.meta.url);

function open(part) {
  const copy = scratchFile();
  copyFileSync(sample(`${part}.state`), copy);
  return fileStore(copy);
}

test('an open order in a store of format 1 is reconciled, and its past is not run again', async () => {
  const { order } = JSON.parse(readFileSync(sample('json'), 'utf8'));
  const mirror = createMirror({ store: await open('mirror'), operator: '4' });
  const { simulator, client } = createTestKit({ store: await open('simulator'), mirror });
  const handler = vi.fn();
  await simulator.act({ resource: 'productOrder', id: order, type: 'technicalFailure', code: '2005' });
  await createListener({ mirror, on: { [STATE]: handler } }).reconcile(client);
  expect(handler.mock.calls).toMatchObject([[{ id: order, recovered: true, resource: { state: 'pending' } }]]);
});

test('mwdk serve --unique-ids repeats no id after a reset', async () => {
  const kit = await serve(['--unique-ids', '--now', START]);
  const book = () => bookVisit(kit, { place: flat(1), from: '2026-12-28' });
  const { id } = await book();
  await fetch(`${kit.url}/_sim/reset`, { method: 'POST' });
  const next = await book();
  expect(next.id).not.toBe(id);
  expect((await kit.client.appointments.list()).items).toEqual([next]);
});
