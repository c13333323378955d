import { buildDocument, defaultWorld, dictionaries, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, heard } from '../../journey.fixtures.ts';
import { DOCUMENTS, pdf, uploadDocument } from './documents.fixtures.ts';
import { bytesOf, compressedPdf } from './pdf.fixtures.ts';

test('a document is acknowledged, verified within a minute, amended and removed, with four kinds of notification', async () => {
  const kit = createTestKit();
  const created = await uploadDocument(kit, { verified: false });
  const { id } = created;
  expect(created).toMatchObject({
    lifecycleState: 'acknowledged',
    type: 'UMO',
    creationDate: '2026-12-22T09:00:00+01:00',
  });
  await kit.simulator.advance({ by: 'PT1M' });
  await kit.simulator.act({ resource: 'document', id, type: 'amend', description: 'Skan' });
  const relatedObject = { id: '1', '@referredType': 'FinancialComplaintTicket' };
  await kit.simulator.act({ resource: 'document', id, type: 'remove', relatedObject });

  expect(await heard(kit)).toEqual([
    ['DocumentCreationNotification', 'acknowledged'],
    ['DocumentStateChangeNotification', 'inprogress'],
    ['DocumentStateChangeNotification', 'completed'],
    ['DocumentAttributeValueChangeNotification', 'completed'],
    ['DocumentRemoveNotification', 'deleted'],
  ]);
  const removed = await kit.client.documents.get(id);
  expect(removed).toMatchObject({ description: 'Skan', relatedObject, lastUpdate: '2026-12-22T09:01:00+01:00' });
  expect((await kit.simulator.notifications()).at(-1).body.event).toEqual({ document: removed });
  await expect(kit.client.documents.download(id)).rejects.toMatchObject({ status: 404, code: 60 });
});

test('each of the 12 types is taken', async () => {
  const kit = createTestKit();
  const types = ['DRF', 'DRA', 'POT', 'OSW', 'POR', 'PZO', 'ONE', 'UMO', 'UIN', 'UTV', 'PEL', 'REG'];
  expect(Object.keys(dictionaries.documentType)).toEqual(types);
  for (const type of types)
    expect(await uploadDocument(kit, { type })).toMatchObject({ type, lifecycleState: 'completed' });
});

test.each([
  ['50 pages', { pages: 50 }, undefined],
  ['a PNG', { mimeType: 'image/png', bytes: bytesOf('\x89PNG\r\n\x1a\n...') }, undefined],
  ['text', { mimeType: 'text/plain', bytes: bytesOf('tekst') }, undefined],
  ['51 pages', { pages: 51 }, '51 pages, and the limit is 50'],
  ['51 compressed pages', { bytes: compressedPdf(51) }, '51 pages'],
  ['text called a PDF', { bytes: bytesOf('tekst') }, 'not a readable PDF'],
  ['a PDF called a JPEG', { mimeType: 'image/jpeg' }, 'not image/jpeg'],
  ['an empty file', { mimeType: 'text/plain', bytes: new Uint8Array() }, 'empty'],
])('verification of %s', async (_, options, reason) => {
  const { lifecycleState, documentCharacteristic } = await uploadDocument(createTestKit(), options);
  expect([lifecycleState, documentCharacteristic?.[0].value]).toEqual(
    reason ? ['failed', expect.stringContaining(reason)] : ['completed', undefined],
  );
});

test("the limits are the world's", async () => {
  const documentSpecifications = defaultWorld.documentSpecifications.map((each) => ({ ...each, maxBytes: 2000 }));
  const kit = createTestKit({ world: { documentSpecifications } });
  expect((await uploadDocument(kit)).lifecycleState).toBe('completed');
  expect((await uploadDocument(kit, { bytes: pdf(1, 2000) })).lifecycleState).toBe('failed');
});

test('in manual mode the back office decides', async () => {
  const kit = createTestKit({ manual: true });
  const { id, lifecycleState } = await uploadDocument(kit);
  expect(lifecycleState).toBe('acknowledged');
  await kit.simulator.act({ resource: 'document', id, type: 'startVerification' });
  expect(await kit.simulator.act({ resource: 'document', id, type: 'fail' })).toMatchObject({
    lifecycleState: 'failed',
  });
});

test('size and pages are facts, and no part of the record', async () => {
  const kit = createTestKit();
  const document = await uploadDocument(kit, { pages: 3 });
  expect((await kit.simulator.facts()).documents).toEqual([{ ...document, size: pdf(3).length, pages: 3 }]);
  expect(document).not.toHaveProperty('pages');
});

test("another operator's document is not found, in the same words as one that does not exist", async () => {
  const kit = createTestKit();
  const { id, attachment } = await uploadDocument(kit, { operator: '7' });
  const answers = () =>
    Promise.all([id, `${id}/attachment/${attachment[0].id}`].map((path) => call(kit, 'GET', `${DOCUMENTS}/${path}`)));
  const foreign = await answers();
  await kit.simulator.reset();
  expect(foreign.map(({ status, body }) => [status, body.details])).toEqual(
    (await answers()).map(({ body }) => [404, body.details]),
  );
});

test('offline, what is not given is undecided', () => {
  const { valid, undecided } = validate(
    'POST document',
    buildDocument({ operator: '4', type: 'UMO', fileName: 'a.pdf' }),
  );
  expect([valid, undecided.map(({ needs }) => needs)]).toEqual([
    true,
    ['file', 'sender', 'facts.documentSpecifications'],
  ]);
});

describe('a list', async () => {
  const kit = createTestKit();
  const all = [
    await uploadDocument(kit, { name: 'b' }),
    await uploadDocument(kit, { name: 'c', type: 'PZO', pages: 51 }),
  ];
  const foreign = await uploadDocument(kit, { operator: '7' });
  await kit.simulator.advance({ by: 'P1D' });
  all.push(await uploadDocument(kit, { name: 'a', verified: false }));

  test.each([
    [{}, 'bca', 3],
    [{ offset: 1, limit: 1 }, 'c', 3],
    [{ type: 'UMO' }, 'ba', 2],
    [{ lifecycleState: 'failed' }, 'c', 1],
    [{ type: 'UMO', lifecycleState: 'acknowledged' }, 'a', 1],
    [{ id: all[1].id }, 'c', 1],
    [{ id: all[1].id, lifecycleState: 'completed' }, '', 0],
    [{ 'attachment.id': all[0].attachment[0].id }, 'b', 1],
    [{ id: foreign.id }, '', 0],
    [{ 'attachment.id': foreign.attachment[0].id }, '', 0],
    [{ creationDate: '2026-12-22' }, 'bc', 2],
    [{ creationDate: '2026-12-22T08:01:00Z' }, 'c', 1],
    [{ sort: 'name' }, 'abc', 3],
    [{ sort: '-creationDate', limit: 2 }, 'ac', 3],
    [{ sort: 'type,-creationDate' }, 'cab', 3],
  ])('%j gives %j of %i', async (options, names, count) => {
    const { items, total } = await kit.client.documents.list(options);
    expect([items.map(({ name }) => name).join(''), total]).toEqual([names, count]);
  });

  test('takes fields, and a plus that was not escaped', async () => {
    const { body } = await call(kit, 'GET', `${DOCUMENTS}?creationDate=2026-12-22T09:00:00+01:00&fields=id`);
    expect(body).toEqual([{ id: all[0].id, href: all[0].href, '@type': 'WHDocument' }]);
  });

  test.each(['sort=size', 'lifecycleState=done', 'creationDate=wczoraj', 'name=a', 'limit=-1', 'fields=attachment'])(
    'refuses %s',
    async (query) =>
      expect(await call(kit, 'GET', `${DOCUMENTS}?${query}`)).toMatchObject({ status: 400, body: { code: 28 } }),
  );
});
