import { LIMITS } from '@mwdk/core/src/base/wire/limits.ts';
import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { buildBooking, buildQualification, createCalendar, mergePatch, validate } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { upload } from '../apis/batch/batch.fixtures.ts';
import { multipart } from '../apis/document/documents.fixtures.ts';
import { draft, ORDERS, place, verified } from '../apis/ordering/orders.fixtures.ts';
import { underWay } from '../apis/ticket/tickets.fixtures.ts';
import { call, flat, slotAt } from '../journey.fixtures.ts';

const VISITS = '/appointmentManagement/v2/appointment';
const booking = buildBooking({ operator: '4', place: flat(), slot: slotAt('2027-01-05', 10) });
const nested = (levels) => (levels === 0 ? 1 : { a: nested(levels - 1) });
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const brief = ({ status, body }) => `${status}/${body.code} ${body.details?.[0].description}`;

test('docs/reference/limits.md gives every limit', () => {
  const page = readFileSync(new URL('../../docs/reference/limits.md', import.meta.url), 'utf8');
  const rows = {
    jsonBytes: 'a JSON body',
    fileBytes: "a bulk update's file",
    partHeaderBytes: 'the headers of one part',
    nesting: 'nesting, in',
    patchNesting: 'nesting of a patch',
    listEntries: 'any list',
    lines: 'lines of an order',
    resourceBytes: 'a resource,',
    batchRows: 'rows of',
    workbookBytes: 'one part of an .xlsx',
    pageSize: '`limit`',
    errorDetails: '`details`',
    historySteps: 'a history',
    clockMoveDays: 'one move',
    lastYear: 'simulated time',
  };
  const stated = (start) => page.split(`\n| ${start}`)[1].split('|')[1].replaceAll(',', '').match(/\d+/)[0];
  expect(Object.fromEntries(Object.entries(rows).map(([name, start]) => [name, Number(stated(start))]))).toEqual(
    LIMITS,
  );
});

describe('a request', () => {
  const filler = (bytes) => 'x'.repeat(bytes - Buffer.byteLength(JSON.stringify({ ...booking, extra: '' })));
  test.each([
    ['size', filler, 1_048_576, /^413.*limit of 1048576 bytes/],
    ['nesting', (levels) => nested(levels - 1), 32, /^400\/22.*limit of 32 levels/],
    ['a list', (length) => many(length, String), 1000, /^400\/24 \/extra: .*limit of 1000 entries/],
  ])('is taken at the limit of %s, and refused past it', async (_, make, limit, answer) => {
    const kit = createTestKit();
    expect(brief(await call(kit, 'POST', VISITS, { ...booking, extra: make(limit + 1) }))).toMatch(answer);
    expect((await call(kit, 'GET', VISITS)).body).toEqual([]);
    expect((await call(kit, 'POST', VISITS, { ...booking, extra: make(limit) })).status).toBe(201);
  });

  test('is refused past 200 lines, 2 parts, 500,000 rows or a page of 1000', async () => {
    const kit = createTestKit();
    const { request } = await draft(kit, 'newLine');
    const orderItem = many(201, (id) => ({ ...request.orderItem[0], id }));
    expect(brief(await call(kit, 'POST', ORDERS, { ...request, orderItem }))).toMatch(/^400\/24.*at most 200/);
    const parts = multipart(many(3, () => ['Content-Type: text/plain', 'x']));
    const type = { 'Content-Type': 'multipart/mixed; boundary=XX' };
    expect(brief(await call(kit, 'POST', '/documentManagement/v2/document', parts, type))).toMatch(
      /^400\/22.*at most 2 parts/,
    );
    expect(brief(await upload(kit, 'subjectPriorityLinks', `linkId\n${'1\n'.repeat(500_001)}`))).toMatch(
      /^422\/1.*limit of 500000/,
    );
    expect(brief(await call(kit, 'GET', `${VISITS}?limit=1001`))).toMatch(/^400\/28.*limit of 1000/);
  });

  test.each([
    [VISITS, 'application/json; charset=UTF-8', 1],
    ['/_sim/clock', 'application/json', 1],
    ['/documentManagement/v2/document', 'multipart/mixed; boundary=XX', 10],
    ['/batchManagement/v2/updateTableTask', 'multipart/mixed; boundary=XX', 64],
  ])('to %s that never ends is read no further than its limit', async (path, type, megabytes) => {
    let sent = 0;
    const chunk = Buffer.alloc(256 * 1024, 'x');
    const body = new ReadableStream({
      start: (stream) => stream.enqueue(Buffer.from('--XX\r\nContent-Type: text/csv\r\n\r\n')),
      pull: (stream) => ((sent += 0.25), stream.enqueue(chunk)),
    });
    const headers = { TMF_REQUEST_SENDER: '4', 'Content-Type': type };
    const response = await createTestKit().fetch(path, { method: 'POST', headers, body, duplex: 'half' });
    expect([response.status, await response.text()]).toEqual([413, expect.stringContaining(`${megabytes * 2 ** 20}`)]);
    expect(sent).toBeLessThanOrEqual(megabytes + 1);
  });

  test('with very many faults gets a verdict of bounded size', () => {
    const qualification = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
    const type = 'ProductOfferingQualificationCharacteristic';
    const own = many(1000, (index) => ({ '@type': type, name: String(index).padEnd(50, 'x'), value: 'x' }));
    const { violations } = validate('POST productOfferingQualification', {
      ...qualification,
      productOfferingQualificationCharacteristic: own,
    });
    expect(violations).toHaveLength(100);
    expect(violations[0].message.length).toBeLessThan(6000);
    const orderItem = many(200, () => ({ orderItemRelationship: many(1000, () => ({})) }));
    expect(validate('POST productOrder', { orderItem }).violations.length).toBeLessThan(300);
  });
});

describe('a resource', () => {
  test('takes notes up to its limit, however they come', async () => {
    const { client, id } = await verified('newLine');
    const notes = (from, count) =>
      many(count, (index) => ({ author: 'OA', text: `${from + index}`, date: '2026-12-22' }));
    await client.orders.change(id, { notes: notes(0, 1000) });
    await expect(client.orders.change(id, { notes: notes(1000, 1) })).rejects.toMatchObject({ status: 422, code: 1 });
    expect((await client.orders.get(id)).note).toHaveLength(1000);
  });

  test('does not grow past it by the back office either', async () => {
    const characteristics = Object.fromEntries(many(1001, (index) => [`name${index}`, 'x']));
    const event = { resource: 'product', id: '200000000102', type: 'reconfigure', characteristics };
    await expect(createTestKit().simulator.act(event)).rejects.toMatchObject({
      status: 409,
      message: expect.stringMatching(/limit of 1000/),
    });
  });

  test("keeps the latest 200 steps of a ticket's history", async () => {
    const { act, tickets, id, get } = await underWay('fault');
    for (let round = 0; round < 101; round++) await act('resolve').then(() => tickets.refuseRepair(id));
    const { statusChange } = await get();
    expect([statusChange.length, statusChange.at(-1).status]).toEqual([200, 'inprogress']);
  });
});

describe('time', () => {
  test('moves at most 3660 days at once, and never past the year 8999', async () => {
    await expect(createTestKit().simulator.advance({ by: 'P3661D' })).rejects.toThrow('limited to 3660 days');
    const { simulator } = createTestKit({ now: '8999-12-31T09:00:00+01:00' });
    await expect(simulator.advance({ by: 'P1D' })).rejects.toMatchObject({
      status: 400,
      message: expect.stringMatching(/year 8999/),
    });
    expect(() => createTestKit({ startAt: '9999-12-01' })).toThrow('year 8999');
  });

  test.each([
    ['1900-01-01T00:00:00+14:00', 24],
    ['1900-01-01T08:00:00+01:00', 102],
    ['9999-12-31T14:00:00+01:00', 103],
    ['9999-12-31T23:00:00-01:00', 24],
  ])('a visit at %s is refused with %i', async (startDateTime, code) => {
    const validFor = { startDateTime, endDateTime: startDateTime.replace(':00:00', ':30:00') };
    expect((await call(createTestKit(), 'POST', VISITS, { ...booking, validFor })).body.code).toBe(code);
  });

  test.each([
    ['fault', 'scheduleVisit'],
    ['technicalAssist', 'proposeSlot'],
  ])('the back office cannot set the visit of a %s at the very end', async (type, event) => {
    const { act } = await underWay(type);
    await expect(act(event, { start: '9999-12-31T23:00:00+01:00' })).rejects.toMatchObject({ status: 400 });
  });

  test('the calendar gives no day outside its years', () => {
    expect(() => createCalendar().addWorkingDays('9999-12-31', 1)).toThrow('1900 to 9999');
    expect(() => createCalendar().addWorkingDays('1900-01-02', -5)).toThrow('1900 to 9999');
  });
});

describe('a timed event that fails', () => {
  test('is reported once, by name, and blocks nothing after', async () => {
    const { simulator, wait, read, id, act } = await place('newLine');
    const events = internalsOf(simulator).engine.services.flatMap((service) => service.events ?? []);
    const verify = events.find(({ kind, event }) => kind.name === 'productOrder' && event === 'verify');
    const broken = vi.spyOn(verify, 'run').mockRejectedValue(new TypeError('A bug'));
    onTestFinished(() => broken.mockRestore());
    await expect(wait('PT1M')).rejects.toThrow(`"verify" of productOrder "${id}" failed, and is dropped: A bug`);
    await wait('PT1M');
    expect((await read()).state).toBe('acknowledged');
    broken.mockRestore();
    expect((await act('verify')).state).toBe('inprogress');
  });

  test('is kept, if it was the store that failed', async () => {
    const real = createMemoryStore();
    let down = false;
    const failing = (transaction) => {
      const put = (name, ...rest) =>
        down && name === 'productOrder' ? Promise.reject(new Error('Down')) : transaction.put(name, ...rest);
      return Object.create(transaction, { put: { value: put } });
    };
    const store = { ...real, transact: (work) => real.transact((transaction) => work(failing(transaction))) };
    const { wait, read } = await place('newLine', {}, createTestKit({ store }));
    down = true;
    await expect(wait('PT1M')).rejects.toThrow(/^Down$/);
    down = false;
    await wait('PT1M');
    expect((await read()).state).toBe('inprogress');
  });
});

test('mergePatch and validate name what they cannot take', () => {
  const circular = {};
  circular.self = circular;
  expect(() => mergePatch({}, circular)).toThrow('circular, or nests deeper than the limit of 500 levels');
  expect(validate('POST appointment', circular).violations).toMatchObject([{ code: 22 }]);
  expect(() => validate('POST appointment', booking, { sender: '4', facts: { buildings: [null] } })).toThrow(
    '/facts/buildings/0',
  );
  const partial = { facts: { orders: [{ id: '1' }] } };
  expect(() => validate('POST appointment', booking, { ...partial, now: 'soon' })).toThrow('"soon" is not a date');
  expect(() => validate('POST appointment', booking, null)).toThrow('Invalid options');
});
