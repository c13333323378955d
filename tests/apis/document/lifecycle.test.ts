import { buildDocument, defaultWorld, dictionaries, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call, heard } from '../../journey.fixtures.ts';
import { bitstream, cpe, ont, verified } from '../ordering/orders.fixtures.ts';
import { opened } from '../ticket/tickets.fixtures.ts';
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

test("a role other than owner and the provider's own fields are warnings", async () => {
  const kit = createTestKit();
  const owner = { id: '4', role: 'owner', '@referredType': 'Organization' };
  const request = {
    '@type': 'WHDocument',
    name: 'Umowa',
    lifecycleState: 'completed',
    documentSpecification: { id: 'UMO', '@referredType': 'DocumentSpecification' },
    attachment: [{ '@type': 'Attachment', id: 'OWN', name: 'umowa.pdf', mimeType: 'application/pdf' }],
    relatedParty: [owner, { ...owner, role: 'banana' }],
  };
  expect((await kit.client.documents.upload(request, pdf())).lifecycleState).toBe('acknowledged');
  expect((await kit.simulator.warnings()).map(({ pointer }) => pointer).sort()).toEqual([
    '/attachment/0/id',
    '/lifecycleState',
    '/relatedParty/1/role',
  ]);
});

describe('DocumentRemoveNotification names', () => {
  async function removedFor({ simulator }, id) {
    await simulator.act({ resource: 'document', id, type: 'remove' });
    const { eventType, event } = (await simulator.notifications()).at(-1).body;
    expect(eventType).toBe('DocumentRemoveNotification');
    return event.document.relatedObject;
  }

  test('the complaint that has the attachment', async () => {
    const kit = createTestKit();
    const { id, attachment } = await uploadDocument(kit, { type: 'DRF' });
    const complaint = await opened('financialComplaint', { attachments: [attachment[0].id] }, kit);
    expect(await removedFor(kit, id)).toEqual({ id: complaint.id, '@referredType': 'FinancialComplaintTicket' });
  });

  test('the order that has the document', async () => {
    const kit = createTestKit();
    const { id } = await uploadDocument(kit);
    const order = await verified('newLine', { products: [bitstream(), ont, cpe], documentIds: [id] }, kit);
    expect(await removedFor(kit, id)).toEqual({ id: order.id, '@referredType': 'WHProductOrderV2' });
  });

  test('a type of process that suits a document which nothing names', async () => {
    const kit = createTestKit();
    const { id } = await uploadDocument(kit, { type: 'DRA' });
    expect(await removedFor(kit, id)).toEqual({ id: '0', '@referredType': 'ComplaintTicket' });
  });
});
