import { buildDocument, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { bitstream, cpe, ont, verified } from '../ordering/orders.fixtures.ts';
import { opened } from '../ticket/tickets.fixtures.ts';
import { uploadDocument } from './documents.fixtures.ts';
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
