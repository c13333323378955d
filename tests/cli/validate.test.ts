import { buildBooking, buildDocument, buildQualification, buildSlotSearch, builtInCatalog, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { pdf } from '../apis/document/pdf.fixtures.ts';
import { bookVisit, flat, orderLine } from '../journey.fixtures.ts';
import { mwdk, saved } from './command.fixtures.ts';

const NOW = '2026-12-22T09:00:00+01:00';
const slotOn = (day) => ({ startDateTime: `${day}T08:00:00+01:00`, endDateTime: `${day}T10:00:00+01:00` });
const booking = (day = '2026-12-28', more = {}) =>
  buildBooking({ operator: '4', place: flat(), slot: slotOn(day), ...more });
const qualification = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
const json = async (...args) => JSON.parse((await mwdk('validate', '--json', ...args)).out);

test('a violation shows its file, line and column, the rule and both texts', async () => {
  const { validFor, ...rest } = booking('2027-01-06');
  const path = saved({ validFor, ...rest });
  const { out, code } = await mwdk('validate', path, '--now', NOW);
  expect(out.split('\n').slice(0, 3)).toEqual([
    `${path}:3:5: refused with 422/109 by AppointmentWorkingDay`,
    '  Proponowany termin nie jest dniem roboczym.',
    expect.stringMatching(/^ {2}\/validFor\/startDateTime: 2027-01-06 is not a working day/),
  ]);
  expect(code).toBe(1);
});

test('a missing field is placed at its parent, in a file with CRLF', async () => {
  const { validFor, ...rest } = booking();
  const text = JSON.stringify({ validFor: { startDateTime: validFor.startDateTime }, ...rest }, undefined, '\t');
  const path = saved(text.replaceAll('\n', '\r\n'));
  expect((await mwdk('validate', path)).out).toContain(`${path}:2:2: refused with 400/23`);
});

test('what is undecided is listed with the flag that settles it, and fails only under --strict', async () => {
  const path = saved(booking());
  const { out, code } = await mwdk('validate', path);
  expect(out).toMatch(/undecided without "now" \(add --now\):\n.*AppointmentWindow/);
  expect(out).toMatch(/"facts\.buildings" \(add --world\)/);
  expect([code, (await mwdk('validate', '--strict', path)).code]).toEqual([0, 1]);

  const facts = ['--sender', '4', '--now', NOW, '--world', 'default', '--facts', saved({ appointments: [] })];
  // A warning that lacks a fact is listed too, but cannot fail the command.
  expect(await mwdk('validate', '--strict', path, ...facts)).toEqual({
    out: expect.stringMatching(
      /^(warnings not checked without "facts\..*\n {2}.*\n)+.*: POST appointment: no violation\n$/,
    ),
    err: '',
    code: 0,
  });
});

test("--json prints exactly validate's result", async () => {
  const body = booking('2026-12-23');
  expect(await json(saved(body))).toEqual(validate('POST appointment', body));
  expect(await json(saved(body), '--now', NOW, '--header', 'TMF_REQUEST_SENDER: 7')).toEqual(
    validate('POST appointment', body, { now: NOW, sender: '7' }),
  );
});

test('a rejection fails the command, given the facts', async () => {
  const kit = createTestKit();
  const { request, id } = await orderLine(kit);
  const facts = await kit.simulator.facts();
  const { out, code } = await mwdk('validate', saved(request), '--facts', saved(facts));
  expect(out).toMatch(/:\d+:\d+: rejected at formal verification with NWF1001\n {2}Wykorzystano już podany termin/);
  expect(out).toContain(`Order ${id} uses this visit`);
  expect(code).toBe(1);
});

test('of several files each is judged, and the worst gives the exit code', async () => {
  const search = buildSlotSearch({ operator: '4', place: flat(), from: '2026-12-28' });
  const paths = [saved(qualification), saved('{'), saved(booking('2027-01-06')), saved(search)];
  const { out, code } = await mwdk('validate', '--json', ...paths);
  expect(JSON.parse(out)).toMatchObject([
    { file: paths[0], operation: 'POST productOfferingQualification', valid: true },
    { file: paths[1], error: expect.stringContaining('not JSON') },
    { file: paths[2], operation: 'POST appointment', valid: false },
    { file: paths[3], operation: 'POST searchTimeSlot', valid: true },
  ]);
  expect(code).toBe(2);
});

describe('the rest of a request', () => {
  test('--current makes it a PATCH of that resource', async () => {
    const visit = await bookVisit(createTestKit());
    const patch = saved({ status: 'cancelled' });
    const { out } = await mwdk('validate', patch, '--current', saved({ ...visit, status: 'failed' }));
    expect(out).toMatch(/refused with 422\/110[^]*PATCH appointment: 1 violation/);
  });

  test("--current and --facts take the service's other spellings", async () => {
    const kit = createTestKit();
    const { id, request } = await orderLine(kit);
    const order = { ...(await kit.client.orders.get(id)), state: 'inProgress', orderDate: '2026-12-22T09:00:00' };
    expect(await json(saved({ description: 'Opis' }), '--current', saved(order))).toMatchObject({ valid: true });
    const { rejections } = await json(saved(request), '--facts', saved({ orders: [order] }));
    expect(rejections.map(({ code }) => code)).toEqual(['1001', '1009']);
  });

  test('--as takes a resource that is only patched, and --facts its agreements', async () => {
    const body = { id: 'A', termOrCondition: [{ id: '1', validFor: { startDateTime: NOW } }] };
    const facts = { agreements: [{ id: 'A', termOrCondition: [{ id: '1', category: 'FERC' }] }] };
    const verdict = await json(saved(body), '--as', 'agreement', '--facts', saved(facts));
    expect(verdict).toEqual(validate('PATCH agreement', body, { facts }));
    expect(verdict).not.toEqual(validate('PATCH agreement', body));
  });

  test('--query needs no body', async () => {
    const { violations } = await json('--as', 'get product', '--query', 'colour=red');
    expect(violations).toEqual(validate('GET product', undefined, { query: { colour: 'red' } }).violations);
    expect(violations).not.toEqual([]);
  });

  test('--file is the file part', async () => {
    const path = saved(buildDocument({ operator: '4', type: 'UMO', fileName: 'umowa.pdf' }));
    const needs = async (...args) => (await json(path, ...args)).undecided.map((each) => each.needs);
    expect(await needs()).toContain('file');
    expect(await needs('--file', saved(pdf(), 'umowa.pdf'))).not.toContain('file');
  });

  test('--catalog replaces the built-in one, and --policy the limits', async () => {
    const specifications = builtInCatalog.specifications.filter(({ id }) => id !== 'ACCESS_TERMINAL');
    const catalog = saved({ ...builtInCatalog, assumed: false, specifications });
    expect((await json(saved(qualification), '--catalog', catalog)).violations).toContainEqual(
      expect.objectContaining({ pointer: expect.stringContaining('Item/2/'), assumed: false }),
    );
    const policy = saved({ calendar: { extraDaysOff: ['2026-12-29'] } });
    expect((await json(saved(booking('2026-12-29')), '--policy', policy)).violations).toMatchObject([{ code: 109 }]);
  });
});

describe('reading', () => {
  const text = JSON.stringify({ ...booking(), category: 'x', place: { id: 'Łódź', role: 'installationAddress' } });
  const windows1250 = Uint8Array.from(
    text,
    (letter) => ({ Ł: 0xa3, ó: 0xf3, ź: 0x9f })[letter] ?? letter.charCodeAt(0),
  );

  test.each([
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Windows-1250', windows1250],
  ])('%s', async (_name, bytes) => {
    const path = saved(bytes);
    const { out } = await mwdk('validate', path);
    expect(out).toContain(`${path}:1:${text.indexOf('"id":"Łódź"') + 1}: `);
    expect(out).toContain('but got "Łódź"');
  });

  test.each([
    ['{\n  "a": 1,\n}', '2:9: not JSON: remove this comma before }'],
    ['{\n  "a": 1\n  "b": 2\n}', '3:3: not JSON: expected a comma'],
    ['{\n  "a": 1, # one\n  "b": 2\n}', '2:11: not JSON: JSON has no comments'],
    ['{ // one\n}', '1:3: not JSON: JSON has no comments'],
    ['{ „a”: 1 }', '1:3: not JSON: write " in place of „'],
    ['{\u00a0"a": 1 }', '1:2: not JSON: remove the invisible character U+00A0'],
    ['{ "a": [1', '1:10: not JSON: the file ends too soon'],
    ['{}\n{}', '2:1: not JSON: expected the end of the file'],
  ])('the syntax error in %j is placed, in a request and in a world', async (broken, expected) => {
    const path = saved(broken);
    const failure = { out: '', err: expect.stringContaining(`${path}:${expected}`), code: 2 };
    expect(await mwdk('validate', path)).toEqual(failure);
    expect(await mwdk('validate', saved(booking()), '--world', path)).toEqual(failure);
  });

  test.each([
    ['an empty file', () => [saved(' \n')], /it is empty/],
    ['a missing file', () => ['no-such.json'], /Cannot read no-such.json: there is no such file/],
    ['no file', () => [], /Name the JSON files/],
    ['a list', () => [saved([booking()])], /it holds a list, not one object/],
    [
      'an unknown @type',
      () => [saved({ '@type': 'Pizza' })],
      /"Pizza". Name its operation with --as:[^]*POST productOrder/,
    ],
    ['an unknown operation', () => [saved({}), '--as', 'PUT pizza'], /no operation "PUT pizza"/],
    [
      'a mistake in the world',
      () => [saved(booking()), '--world', saved({ lines: 3 })],
      /json:2:3: \/lines: Expected a list/,
    ],
    [
      'an unknown list of facts',
      () => [saved(booking()), '--facts', saved({ visits: [] })],
      /2:3: \/visits: There is no list/,
    ],
    [
      'a malformed fact',
      () => [saved(booking()), '--facts', saved({ orders: [{ id: '1' }] })],
      /3:5: \/orders\/0\/orderItem/,
    ],
    [
      'a malformed resource',
      () => [saved({}), '--as', 'appointment', '--current', saved({ id: '1' })],
      /\/validFor: Add/,
    ],
    ['an impossible time', () => [saved(booking()), '--now', '2026-02-30'], /"2026-02-30" is not a date/],
  ])('%s exits with 2 and names the cause', async (_name, args, cause) => {
    expect(await mwdk('validate', ...args())).toEqual({ out: '', err: expect.stringMatching(cause), code: 2 });
  });

  test('nesting deeper than the stack is a violation, not a crash', async () => {
    const path = saved(`{"@type":"WHAppointment","a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`);
    expect(await mwdk('validate', path)).toMatchObject({ out: expect.stringContaining('400/22'), code: 1 });
  });
});
