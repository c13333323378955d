import { buildBooking, buildQualification, defaultWorld } from 'mwdk';
import { createServerApp } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createPage } from 'mwdk/page';
import { describe, expect, test } from 'vitest';
import { opened } from '../apis/ticket/tickets.fixtures.ts';
import { bookVisit, call, flat, orderLine } from '../journey.fixtures.ts';
import { withPage } from './page.fixtures.ts';

const token = 'a-token-of-some-length';
const BOOKINGS = '/appointmentManagement/v2/appointment';
const onEpiphany = buildBooking({
  operator: '4',
  place: flat(),
  slot: { startDateTime: '2027-01-06T08:00:00+01:00', endDateTime: '2027-01-06T10:00:00+01:00' },
});

describe('serving', () => {
  test.each(['', '/opl'])('the page and its files are served below "%s", under a strict policy', async (at) => {
    const { fetch } = withPage({ at });
    expect((await fetch('/_sim')).headers.get('Location')).toBe('_sim/');
    const page = await fetch('/_sim/');
    expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'/);
    expect(page.headers.get('Content-Security-Policy')).not.toMatch(/unsafe|\*|http/);
    const links = (await page.text()).match(/(?<=(href|src)=")[^"]+/g);
    expect(links).toHaveLength(3);
    for (const link of links) expect((await fetch(`/_sim/${link}`)).status, link).toBe(200);
  });

  test('every route is behind the guard, and none is there without the control API', async () => {
    const [open, locked] = [withPage(), withPage({ guard: { token } })];
    const closed = createServerApp(open.simulator, { control: false, page: createPage(open.simulator) });
    for (const route of ['GET ', 'GET page/script.js', 'GET page/config', 'GET page/requests', 'POST page/demo']) {
      const [method, path] = route.replace(' ', ' /_sim/').split(' ');
      expect((await open.fetch(path, { method, headers: { Origin: 'http://other.test' } })).status).toBe(403);
      expect((await locked.fetch(path, { method })).status).toBe(401);
      expect((await locked.fetch(path, { method, headers: { 'X-Mwdk-Token': token } })).status).toBe(200);
      expect((await closed.request(path, { method })).status).toBe(404);
    }
  });

  test.each([
    ['constructor', 404, 'no GET'],
    ['demo', 404, 'no GET'],
    ['resources?kind=nothing', 400, 'Use one of'],
    ['resources?kind=product&before=-1', 400, 'whole number'],
    ['resource?kind=product&id=%00', 404, 'There is no product'],
    ['calendar?month=2026-13', 400, 'like 2026-12'],
    ['calendar?building=1', 404, 'no building'],
  ])('page/%s is refused by name', async (path, status, message) => {
    const response = await withPage().fetch(`/_sim/page/${path}`);
    expect([response.status, (await response.json()).message]).toEqual([status, expect.stringContaining(message)]);
  });
});

describe('the log of requests', () => {
  test('has each broken rule, the time, and the resource that was made', async () => {
    const kit = withPage();
    const { id } = await bookVisit(kit);
    await call(kit, 'POST', BOOKINGS, onEpiphany);
    await call(kit, 'GET', '/nowhere', undefined, { TMF_REQUEST_SENDER: '7' });
    const at = '2026-12-22T09:00:00+01:00';
    expect(await kit.view('requests')).toMatchObject([
      { at, method: 'GET', path: '/nowhere', status: 404, sender: '7' },
      { at, path: BOOKINGS, status: 422, violations: [{ rule: 'AppointmentWorkingDay', code: 109 }] },
      { at, path: BOOKINGS, violations: [], resource: { kind: 'appointment', id } },
      { resource: { kind: 'searchTimeSlot' } },
    ]);
    expect(await kit.view('requests', { operator: '4', refused: 'yes' })).toMatchObject([{ status: 422 }]);
  });

  test('keeps the latest 200, and neither it nor the configuration shows a token', async () => {
    const operators = [{ ...defaultWorld.operators[0], tokens: [{ value: 'secret-1' }] }];
    const kit = withPage({ world: { operators, lines: [] } });
    expect(await kit.post('demo')).toMatchObject({ kind: 'productOrder' });
    for (let n = 1; n <= 205; n++)
      await call(kit, 'GET', `${BOOKINGS}/${n}?access_token=secret-3`, undefined, {
        Authorization: `Bearer secret-${n % 3}`,
      });
    const log = await kit.view('requests');
    expect([log.length, log[0].path, log.at(-1).path]).toEqual([200, `${BOOKINGS}/205`, `${BOOKINGS}/6`]);
    expect(JSON.stringify([log, await kit.view('config'), await kit.view('world')])).not.toContain('secret');
  });
});

test('a list or a search reads a bounded number of records, and paging misses none', async () => {
  const store = createMemoryStore();
  let read = 0;
  const counting = (reader) => ({
    ...reader,
    find: (...args) => reader.find(...args).then((found) => ((read += found.length), found)),
  });
  const kit = withPage({ store: { ...store, read: (work) => store.read((reader) => work(counting(reader))) } });
  const ids = [];
  for (let n = 0; n < 700; n++) {
    const [operator, kind] = [n % 2 ? '7' : '4', 'POST productOfferingQualification'];
    const body = buildQualification({ operator, place: flat(`${n}X`), activation: '2027-01-15' });
    ids.push((await kit.simulator.handle({ operation: kind, sender: operator, body })).body.id);
  }
  async function walk(query) {
    const found = [];
    for (let before = ''; before !== 0;) {
      read = 0;
      const { rows, older } = await kit.view('resources', { kind: 'productOfferingQualification', before, ...query });
      expect(read).toBeLessThanOrEqual(query.text ? 501 : 31);
      found.push(...rows.map(({ id }) => id));
      before = older;
    }
    return found.reverse();
  }
  expect(await walk({})).toEqual(ids);
  expect(await walk({ operator: '7' })).toEqual(ids.filter((_, n) => n % 2));
  expect(await walk({ text: '#125#3x' })).toEqual([ids[3]]);
  expect(await walk({ text: '0x' })).toEqual(ids.filter((_, n) => n % 10 === 0));
  expect(await walk({ text: '200000000100' })).toEqual(['200000000100']);
});

test.each([
  ['fault', 'resolve', '12009', '14001'],
  ['complaint', 'resolve', '14001', '14003'],
  ['fault', 'reject', '21', '1001'],
  ['massFault', 'reject', '1001', '21'],
])("a %s's %s offers the code %s, and not %s", async (type, event, offered, other) => {
  const kit = withPage({ manual: true });
  const { id, act } = await opened(type, {}, kit);
  if (type !== 'complaint') await act('capture');
  if (event === 'resolve') await act('verify');
  const { moves } = await kit.view('resource', { kind: 'troubleTicket', id });
  const { choices } = moves.find((move) => move.event === event).fields.find(({ path }) => path[0] === 'code');
  expect(choices).toContainEqual({ value: offered, text: expect.stringMatching(/^\d+: \w/) });
  expect(choices.map(({ value }) => value)).not.toContain(other);
});

describe('checking a request', () => {
  test("uses the simulator's facts, and stores nothing", async () => {
    const kit = withPage();
    const { request, visit } = await orderLine(kit);
    const before = await kit.simulator.facts();
    expect(await kit.post('check', { sender: '4', body: onEpiphany })).toMatchObject({
      operation: 'POST appointment',
      violations: [{ code: 109 }],
    });
    const booking = { ...onEpiphany, validFor: visit.validFor };
    expect(await kit.post('check', { sender: '4', body: booking })).toMatchObject({ violations: [], rejections: [] });
    const { violations, rejections } = await kit.post('check', { sender: '4', body: request });
    expect(await kit.simulator.facts()).toEqual(before);

    // The same order a second time is accepted, and then rejected with the code that was foretold.
    expect(violations).toEqual([]);
    const { id } = await kit.client.orders.create(request);
    await kit.simulator.advance({ by: 'PT1M' });
    expect(await kit.client.orders.get(id)).toMatchObject({
      state: 'rejected',
      additionalState: { code: rejections[0].code },
    });
  });

  test('compares a patch with its resource', async () => {
    const kit = withPage();
    const { id } = await bookVisit(kit);
    const patch = { sender: '4', operation: 'PATCH appointment', body: { validFor: onEpiphany.validFor } };
    expect(await kit.post('check', { ...patch, id })).toMatchObject({ violations: [{ status: 422 }] });
    expect(await kit.post('check', { ...patch, id, sender: '7' })).toMatchObject({ violations: [{ status: 404 }] });
    expect((await kit.post('check', patch)).message).toContain('Give the id');
  });

  test('answers any body, for any operation, without failing', async () => {
    const kit = withPage();
    for (const operation of [undefined, 'GET product', ...(await kit.view('config')).operations])
      for (const body of [{}, null, [], 'text']) {
        const answer = await kit.post('check', { sender: '4', operation, id: '1', body });
        expect(answer.violations?.[0].status ?? answer.message, operation).toSatisfy(
          (said) => said < 500 || /Pick its|body/.test(said),
        );
      }
  });
});

test.each(['opl', 'si'])('under the profile %s, the demo order completes, even if strict', async (profile) => {
  const kit = withPage({ profile, strict: true });
  const placed = [];
  for (let n = 0; n < 5; n++) placed.push(await kit.post('demo'));
  await kit.simulator.advance({ by: 'P30D' });
  for (const order of placed) expect((await kit.view('resource', order)).state).toBe('completed');
});

test('the demo order says why a world or a profile cannot have it', async () => {
  expect((await withPage({ world: { buildings: [], lines: [] } }).post('demo')).message).toContain('FTTH building');
  const { view, post } = withPage({ profile: 'tmf646' });
  expect(await view('config')).toMatchObject({ hasDemo: false, kinds: expect.not.arrayContaining(['productOrder']) });
  expect((await post('demo')).message).toContain('no orders');
});
