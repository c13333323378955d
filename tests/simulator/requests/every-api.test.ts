// The sentences that stand in several APIs, tried in each of them over HTTP.
import { createTestKit } from 'mwdk/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { bookVisit, call, flat, orderLine } from '../../journey.fixtures.ts';

const VISITS = '/appointmentManagement/v2/appointment';
const ORDERS = '/productOrderManagement/v2/productOrder';
const warningsOf = async ({ simulator }) => (await simulator.warnings()).map(({ rule }) => rule);

describe('fields', () => {
  const strict = createTestKit({ strict: true });

  test.each([
    '/productOfferingQualificationManagement/v2/productOfferingQualification/1?fields=relatedParty',
    '/productInventoryManagement/v2/product/1?fields=place',
    `${VISITS}/1?fields=status,validFor`,
    `${ORDERS}/1?fields=orderItem`,
    '/troubleTicketManagement/v2/troubleTicket/1?fields=note',
    '/troubleTicketManagement/v2/cancelFaultTicketTask/1?fields=faultTicket',
    '/troubleTicketManagement/v2/cancelAssistTicketTask/1?fields=assistTicket',
    '/serviceTestManagement/v2/serviceTest/1?fields=testMeasure',
    '/documentManagement/v2/document/1?fields=attachment',
    '/batchManagement/v2/updateTableTask/1?fields=relatedParty',
  ])('a strict simulator refuses %s', async (path) => {
    expect(await call(strict, 'GET', path)).toMatchObject({ status: 400, body: { code: 28 } });
  });

  test.each([
    ['/productCatalogManagement/v2/productOffering?fields=productSpecification', 200],
    ['/productOrderManagement/v2/cancelProductOrderTask/1?fields=cancelReasonCode,note ,productOrder', 404],
    ['/workOrderManagement/v2/workOrder?externalId=NONE&fields=statusChange', 404],
  ])('the text allows %s', async (path, status) => {
    expect((await call(strict, 'GET', path)).status).toBe(status);
  });

  test('by default a sub-resource is returned, with a warning', async () => {
    const kit = createTestKit();
    const { id } = await bookVisit(kit);
    expect((await call(kit, 'GET', `${VISITS}/${id}?fields=place`)).body.place.id).toBe(flat());
    expect(await warningsOf(kit)).toEqual(['PlainFieldsSelected']);
  });
});

describe('a list', () => {
  const kit = createTestKit();
  const ids = [];
  beforeAll(async () => {
    for (const [at, externalId] of ['10/06/1', 'OTHER', '10/06/1'].entries())
      ids.push((await bookVisit(kit, { place: flat(at + 1), externalId })).id);
  });
  const listed = async (path) => {
    const { body, headers } = await call(kit, 'GET', path);
    return [body.map(({ id }) => id), headers.get('x-total-count')];
  };

  test('is filtered by externalId or id, before it is cut into pages', async () => {
    expect(await listed(`${VISITS}?externalId=10/06/1`)).toEqual([[ids[0], ids[2]], '2']);
    expect(await listed(`${VISITS}?externalId.eq=10/06/1&offset=1&limit=1`)).toEqual([[ids[2]], '2']);
    expect(await listed(`${VISITS}?id=${ids[1]}&externalId=10/06/1`)).toEqual([[], '0']);
    expect(await listed(`${VISITS}?id=${ids[1]}`)).toEqual([[ids[1]], '1']);
    expect((await kit.clientFor('4').appointments.list({ externalId: 'OTHER' })).items).toMatchObject([{ id: ids[1] }]);
    expect((await kit.clientFor('7').appointments.list({ externalId: 'OTHER' })).items).toEqual([]);
  });

  test('ignores an unknown parameter, with a warning', async () => {
    expect(await listed(`${VISITS}?colour=red`)).toEqual([ids, '3']);
    expect(await warningsOf(kit)).toEqual(['KnownQueryParameter']);
  });

  test('has an ETag that changes only with its entries', async () => {
    const tagOf = async (query) => (await call(kit, 'GET', VISITS + query)).etag;
    expect(await tagOf('')).toMatch(/^[0-9a-f]{32}$/);
    expect(await tagOf('?limit=3')).toBe(await tagOf(''));
    expect(await tagOf('?limit=2')).not.toBe(await tagOf(''));
  });
});

test('a work order and its history have ETags', async () => {
  const kit = createTestKit();
  const { request } = await orderLine(kit);
  await kit.simulator.advance({ by: 'PT1M' });
  const path = `/workOrderManagement/v2/workOrder/externalId/${request.externalId}`;
  for (const each of [path, `${path}/statusChange`])
    expect(await call(kit, 'GET', each)).toMatchObject({ status: 200, etag: expect.stringMatching(/^[0-9a-f]{32}$/) });
});

test("what only the provider sets is not stored, and a line's number comes back as text", async () => {
  const kit = createTestKit();
  const { id, href, status, creationDate, lastUpdate, ...booking } = await bookVisit(kit);
  const note = [{ author: 'Anna', date: creationDate, text: 'Ring twice' }];
  const booked = await call(kit, 'POST', VISITS, {
    ...booking,
    note,
    relatedEntity: booking.relatedEntity.map((each, at) => ({ ...each, id: at + 1 })),
  });
  expect(booked.status).toBe(201);
  expect(booked.body).not.toHaveProperty('note');
  expect(booked.body.relatedEntity[0].id).toBe('1');
  expect(await warningsOf(kit)).toContain('ProviderField');
});

test.each([
  ['/productOfferingQualificationManagement/v2/productOfferingQualification', 'Metoda niedozwolona'],
  ['/troubleTicketManagement/v2/troubleTicket', 'Metoda niedozwolona'],
  ['/serviceTestManagement/v2/serviceTest', 'Metoda niedozwolona'],
  [ORDERS, 'Niedozwolona metoda http'],
  ['/productCatalogManagement/v2/productOffering', 'Niedozwolona metoda http'],
  [VISITS, 'Niedozwolona metoda HTTP'],
])('DELETE %s gets "%s"', async (path, reason) => {
  expect(await call(createTestKit(), 'DELETE', path)).toMatchObject({
    status: 405,
    body: { code: 61, reason, message: reason },
  });
});
