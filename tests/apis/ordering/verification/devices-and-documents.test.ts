import { defaultWorld } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { beforeEach, describe, expect, test } from 'vitest';
import { bookVisit, flat } from '../../../journey.fixtures.ts';
import { pdf, uploadDocument } from '../../document/documents.fixtures.ts';
import { broadband, device, ONT, orderOf, outcomeOf, place, qualify, verdictOn } from './verification.fixtures.ts';

let kit;
beforeEach(() => void (kit = createTestKit()));

const upload = async (type, bytes = pdf(1), mimeType = undefined) =>
  (await uploadDocument(kit, { type, bytes, mimeType })).id;

const newLine = async (documents, products = [broadband(), ONT]) =>
  orderOf(await qualify(kit, { place: flat(), products }), { visit: await bookVisit(kit), documents });

describe('the simulator rejects, as validate foretold, with', () => {
  const causes = {
    '1007 for a second CPE on a link': async () =>
      orderOf(await qualify(kit, { linkId: '200000000100', products: [broadband(), device('CPE', 'CPESTANDARD')] }), {
        visit: await bookVisit(kit, { place: flat(1, 133) }),
        documents: [await upload('PZO')],
        lines: { 3: { on: '200000000101' } },
      }),
    '1008 for an STB with no CPE': async () =>
      newLine([await upload('PZO')], [broadband(), ONT, device('STB', 'STBKSTB6077')]),
    '1020 for an eleventh SIM': async () => {
      const at = flat(1, 135);
      const sims = Array.from({ length: 10 }, (_, index) => ({ id: `1${index}`, specification: 'SIM' }));
      const products = [{ id: '2', ...broadband() }, ...sims];
      kit = createTestKit({ world: { lines: [{ id: '1', owner: '4', place: at, technology: 'FTTH', products }] } });
      const wanted = [broadband('600M/100M'), device('SIM', 'SIMSTANDARD', { deliveryType: 'NONE' })];
      return orderOf(await qualify(kit, { linkId: '1', products: wanted }), {
        date: '2026-12-29T12:00:00+01:00',
        lines: { 2: { action: 'modify', id: '2' }, 3: { on: '2' } },
      });
    },
    '1004 for 61 pages in all': async () =>
      newLine([await upload('UMO', pdf(30)), await upload('PEL', pdf(30)), await upload('PZO')]),
    '1030 for a picture, where the world lets one be uploaded': async () => {
      const documentSpecifications = defaultWorld.documentSpecifications.map((each) => ({
        ...each,
        mimeTypes: ['image/png'],
      }));
      kit = createTestKit({ world: { documentSpecifications } });
      return newLine([await upload('UMO', new Uint8Array([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10]), 'image/png')]);
    },
    '1031 for 31 pages in one file': async () => newLine([await upload('UMO', pdf(31))]),
    '1032 for a file of over 5 MB': async () => newLine([await upload('UMO', pdf(1, 5 * 1024 * 1024))]),
    '1035 for 41 pages to print': async () => newLine([await upload('UMO', pdf(30)), await upload('REG', pdf(11))]),
  };
  test.each(Object.entries(causes))('%s', async (name, cause) => {
    const order = await cause();
    expect(await verdictOn(kit, order)).toBe(name.slice(0, 4));
  });
});

test('documents within the limits pass', async () => {
  const documents = [await upload('UMO', pdf(30)), await upload('REG', pdf(10)), await upload('PEL', pdf(20))];
  expect(await verdictOn(kit, await newLine(documents))).toBe('inprogress');
});

test('a document that is removed before the order is verified gives 1029', async () => {
  const document = await upload('UMO');
  const id = await place(kit, await newLine([document]));
  await kit.simulator.act({ resource: 'document', id: document, type: 'remove' });
  expect(await outcomeOf(kit, id)).toBe('1029');
});

test.each([
  ['1033', async () => '1'],
  ['1034', () => upload('DRA')],
])('a validator forestalls %s, which the back office can still force', async (code, document) => {
  await expect(kit.client.orders.create(await newLine([await document()]))).rejects.toMatchObject({ status: 422 });
  const id = await place(kit, await newLine());
  await kit.simulator.act({ resource: 'productOrder', id, type: 'reject', code });
  expect(await outcomeOf(kit, id)).toBe(code);
});
