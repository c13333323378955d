import { buildDocument, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { call } from '../../journey.fixtures.ts';
import { bitstream, cpe, ont, verified } from '../ordering/orders.fixtures.ts';
import { opened } from '../ticket/tickets.fixtures.ts';
import { DOCUMENTS, uploadDocument } from './documents.fixtures.ts';
import { encryptedPdf, objectsOf, pdfOf } from './pdf.fixtures.ts';

const rulesIn = async ({ simulator }) => (await simulator.warnings()).map(({ rule }) => rule);

describe.each([
  ['plain', false, 2],
  ['packed', true, undefined],
])('an encrypted PDF with %s objects', (_, packed, pages) => {
  const bytes = encryptedPdf(2, { packed });

  test('passes with a warning, and serves in an order and in a complaint', async () => {
    const kit = createTestKit();
    const { id, lifecycleState } = await uploadDocument(kit, { bytes });
    expect([lifecycleState, await rulesIn(kit)]).toEqual(['completed', ['PdfNotEncrypted']]);
    const [fact] = (await kit.simulator.facts()).documents;
    expect([fact.encrypted, fact.pages]).toEqual([true, pages]);

    const order = await verified('newLine', { products: [bitstream(), ont, cpe], documentIds: [id] }, kit);
    expect((await order.read()).state).toBe('inprogress');
    const { attachment } = await uploadDocument(kit, { bytes, type: 'DRA' });
    const complaint = await opened('complaint', { attachments: [attachment[0].id] }, kit);
    await complaint.wait('PT1M');
    expect((await complaint.get()).status).toBe('inprogress');
  });

  test('is refused by a strict simulator', async () => {
    await expect(uploadDocument(createTestKit({ strict: true }), { bytes })).rejects.toMatchObject({ status: 422 });
  });
});

test('the word /Encrypt outside a trailer is no encryption', () => {
  const bytes = pdfOf({ ...objectsOf(1), 4: '<< /Title (/Encrypt 9 0 R) /Encrypt 9 0 R >>' });
  const request = buildDocument({ operator: '4', type: 'UMO', fileName: 'a.pdf' });
  expect(validate('POST document', request, { file: { bytes } }).warnings).toEqual([]);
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
  expect((await kit.client.documents.upload(request, pdfOf(objectsOf(1)))).lifecycleState).toBe('acknowledged');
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

describe('a day in the creationDate filter', async () => {
  // The document is created at 08:00 UTC on 22 December.
  const kit = createTestKit({ strict: true });
  await uploadDocument(kit);

  test.each([
    ['2026-12-22+01:00', 1],
    ['2026-12-22%2B01:00', 1],
    ['2026-12-22Z', 1],
    ['2026-12-21+01:00', 0],
    ['2026-12-21-09:00', 1],
    ['2026-12-22-09:00', 0],
  ])('%s finds %i', async (day, count) =>
    expect((await call(kit, 'GET', `${DOCUMENTS}?creationDate=${day}`)).body).toHaveLength(count),
  );

  test.each(['2026-12-22', '2026-12-22+25:00', '2026-02-30+01:00', '2026-12-22:00'])('%s is refused', async (day) =>
    expect(await call(kit, 'GET', `${DOCUMENTS}?creationDate=${day}`)).toMatchObject({
      status: 400,
      body: { code: 28 },
    }),
  );

  test('gets its offset from the client', async () =>
    expect((await kit.client.documents.list({ creationDate: '2026-12-22' })).total).toBe(1));

  test('with no offset is only a warning by default', async () => {
    const lenient = createTestKit();
    await uploadDocument(lenient);
    expect((await call(lenient, 'GET', `${DOCUMENTS}?creationDate=2026-12-22`)).body).toHaveLength(1);
    expect(await rulesIn(lenient)).toEqual(['DayHasOffset']);
  });
});
