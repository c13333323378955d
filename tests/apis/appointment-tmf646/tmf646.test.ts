import { machines } from 'mwdk';
import { describe, expect, test } from 'vitest';
import { flat } from '../../journey.fixtures.ts';
import { at, booking, customer, plain, search, tmf } from './tmf646.fixtures.ts';

const starts = (slots) => slots.map(({ startDate }) => startDate.slice(5, 13));

describe('a search', () => {
  const find = async (more, kit = tmf()) => starts(await kit.client.appointments.searchSlots(search(more)));

  test('answers 200 with the free slots between two dates, from today on', async () => {
    const relatedParty = { id: 'T-1' };
    const request = search({
      startDate: '2026-12-22T09:00:00+01:00',
      endDate: '2026-12-22T14:00:00+01:00',
      relatedParty,
    });
    expect(await plain(tmf(), 'POST', '/freeSlot/search', request)).toMatchObject({
      status: 200,
      body: { freeSlot: [10, 12].map((hour) => ({ relatedParty, ...at('2026-12-22', hour) })) },
    });
  });

  test('takes the next ISO week of that number, a half of the day and a limit', async () => {
    expect(await find({ weekNumber: '52', favoriteAmpm: 'am' })).toEqual(['12-22T10', '12-23T08', '12-23T10']);
    expect(await find({ weekNumber: '53', favoriteAmpm: 'pm', limit: '3' })).toEqual([
      '12-28T12',
      '12-28T14',
      '12-29T12',
    ]);
    expect(await find({ weekNumber: '1', limit: '1' })).toEqual(['01-04T08']);
    const [slot] = await tmf().client.appointments.searchSlots(search({ weekNumber: '51' }));
    expect(slot).toEqual({
      relatedParty: { id: 'installers' },
      startDate: '2027-12-20T08:00:00+01:00',
      endDate: '2027-12-20T10:00:00+01:00',
    });
    expect(await find({ weekNumber: '53' }, tmf({ now: '2027-02-01T09:00:00+01:00' }))).toEqual([]);
  });

  test('goes by the dates where both are given, and gives 20 slots by default', async () => {
    expect(await find({ weekNumber: '9', ...at('2026-12-23') })).toEqual(['12-23T10']);
    expect(await find({ ...at('2027-01-11'), endDate: '2027-02-01T00:00:00Z' })).toHaveLength(20);
  });

  test('for rescheduling needs only the appointment, and leaves out its slot and full ones', async () => {
    const { appointments } = tmf().client;
    const { id } = await appointments.book(booking(at('2026-12-22')));
    await appointments.book(booking(at('2026-12-22', 12)));
    const slots = await appointments.searchSlots({ appointmentId: id });
    expect(starts(slots).slice(0, 2)).toEqual(['12-22T14', '12-23T08']);
    expect(await appointments.move(id, slots[0])).toMatchObject({ ...at('2026-12-22', 14), relatedParty: [customer] });
    await expect(appointments.searchSlots({ appointmentId: '1' })).rejects.toMatchObject({ status: 404 });
  });

  test.each([
    ...['marketSegment', 'productSpecification', 'address', 'category', 'weekNumber'].map((field) => [
      23,
      field,
      { [field]: undefined },
    ]),
    [23, 'endDate', { startDate: at('2026-12-23').startDate }],
    [23, 'startDate', { endDate: at('2026-12-23').endDate }],
    [23, 'address/id', { address: { description: 'Rynek 1' } }],
    [23, 'relatedParty/id', { relatedParty: {} }],
    [24, 'weekNumber', { weekNumber: '54' }],
    [24, 'favoriteAmpm', { favoriteAmpm: 'noon' }],
    [24, 'limit', { limit: '0' }],
  ])('gets 400/%i for %s', async (code, field, more) => {
    const { status, body } = await plain(tmf(), 'POST', '/freeSlot/search', search({ weekNumber: '1', ...more }));
    expect([status, body.code, body.message]).toEqual([
      400,
      code,
      `${code === 23 ? 'Missing' : 'Invalid'} body field: /${field}`,
    ]);
  });
});

test('an appointment is booked, read and changed with no sender, charset or If-Match', async () => {
  const kit = tmf();
  const request = booking({ externalId: 'E-1', alarm: true, alarmAction: 'sms', state: 'initialised' });
  const { status, body } = await plain(kit, 'POST', '/appointment', request);
  const now = '2026-12-22T09:00:00+01:00';
  const made = {
    id: body.id,
    href: `http://127.0.0.1:8646/api/appointment/${body.id}`,
    creationDate: now,
    lastUpdate: now,
  };
  expect([status, body]).toEqual([201, { ...request, ...made, state: 'initialized' }]);
  expect(await plain(kit, 'GET', `/appointment/${body.id}`, undefined, { Accept: 'application-json' })).toMatchObject({
    status: 200,
    body,
  });

  await kit.simulator.advance({ by: 'PT1H' });
  const change = {
    category: 'survey',
    description: 'Ring twice',
    alarm: false,
    attachment: [{ href: 'https://example.com/plan' }],
    relatedParty: [customer, { id: 'T-2', role: 'technician' }],
    relatedObject: [{ involvement: 'problemToSolve', reference: 'https://example.com/ticket/1' }],
    note: [{ text: 'Dog' }],
    ...at('2026-12-28'),
    state: 'validated',
  };
  const changed = await plain(kit, 'PATCH', `/appointment/${body.id}`, change, { 'If-Match': 'stale' });
  expect([changed.status, changed.body]).toEqual([
    200,
    { ...body, ...change, alarmAction: undefined, lastUpdate: '2026-12-22T10:00:00+01:00' },
  ]);
  expect(await kit.client.appointments.update(body.id, { note: null })).not.toHaveProperty('note');
  expect((await plain(kit, 'PATCH', `/appointment/${body.id}`, { externalId: 'E-2' })).body.message).toBe(
    'Invalid body field: /externalId',
  );
});

test.each([
  ...['category', 'startDate', 'endDate', 'address', 'relatedParty'].map((field) => [field, { [field]: undefined }]),
  ['relatedParty', { relatedParty: [] }],
  ['relatedParty/0/id', { relatedParty: [{ role: 'customer' }] }],
  ['relatedObject/0/reference', { relatedObject: [{ involvement: 'orderToDeliver' }] }],
  ['alarmAction', { alarm: false, alarmAction: 'sms' }],
])('a booking gets 400 for %s', async (field, more) => {
  const { status, body } = await plain(tmf(), 'POST', '/appointment', booking(more));
  expect([status, body.message.split(': ')[1]]).toEqual([400, `/${field}`]);
});

describe('the listed errors', () => {
  const periods = [
    [422, 'startDate must not be in the past', at('2026-12-21')],
    [422, 'endDate must not be in the past', { ...at('2026-12-28'), endDate: at('2026-12-21').endDate }],
    [422, 'endDate must be superior to startDate', { ...at('2026-12-29'), endDate: at('2026-12-28').endDate }],
  ];

  test.each(periods)('a search gets %i: %s', async (status, message, dates) => {
    expect(await plain(tmf(), 'POST', '/freeSlot/search', search(dates))).toMatchObject({ status, body: { message } });
  });

  test.each([
    ...periods,
    [409, 'appointment on a slot already booked', at('2026-12-28')],
    [409, 'state lifecycle is not respected', { ...at('2026-12-29'), state: 'missed' }],
  ])('a booking and a patch get %i: %s, and nothing changes', async (status, message, more) => {
    const kit = tmf();
    const before = [
      await kit.client.appointments.book(booking()),
      await kit.client.appointments.book(booking(at('2026-12-28'))),
    ];
    expect(await plain(kit, 'POST', '/appointment', booking(more))).toMatchObject({ status, body: { message } });
    expect(await plain(kit, 'PATCH', `/appointment/${before[0].id}`, more)).toMatchObject({
      status,
      body: { message },
    });
    expect((await kit.client.appointments.list()).items).toEqual(before);
  });

  test.each([
    [404, 'Resource not found', 'GET', '/appointment/1'],
    [404, 'Resource not found', 'PATCH', '/appointment/1', {}],
    [405, 'Method not allowed', 'DELETE', '/appointment/1'],
    [400, 'Invalid body', 'POST', '/appointment', '{'],
    [400, 'Missing body', 'POST', '/appointment'],
    [400, 'Invalid query-string parameter value', 'GET', '/appointment?colour=red'],
  ])('%i has its own body: %s', async (status, reason, method, path, body = undefined) => {
    const answer = await plain(tmf(), method, path, body);
    const texts = { message: expect.stringContaining(reason), description: expect.stringMatching(/\w/) };
    expect([answer.status, answer.body]).toEqual([status, { code: expect.any(Number), reason, ...texts }]);
  });
});

test("a slot takes its building's capacity, or one elsewhere, however many race for it", async () => {
  const kit = tmf();
  const booked = async (ids) =>
    (await Promise.all(ids.map((id) => plain(kit, 'POST', '/appointment', booking({ address: { id } }))))).filter(
      ({ status }) => status === 201,
    ).length;
  expect(await booked([1, 2, 3, 4, 5].map((number) => flat(number)))).toBe(3);
  expect(await booked(['A-1', 'A-1', 'A-2'])).toBe(2);
});

describe('the lifecycle', () => {
  const ways = {
    initialized: [],
    validated: ['validated'],
    cancelled: ['cancelled'],
    attended: ['validated', 'attended'],
    missed: ['validated', 'missed'],
  };
  const allowed = { initialized: ['validated', 'cancelled'], validated: ['attended', 'missed', 'cancelled'] };
  const states = Object.keys(ways);

  test('is among the machines', () =>
    expect(Object.keys(machines.tmf646Appointment.states).sort()).toEqual([...states].sort()));

  test.each(states.flatMap((from) => states.filter((to) => to !== from).map((to) => [from, to])))(
    'from %s to %s',
    async (from, to) => {
      const kit = tmf();
      const { id } = await kit.client.appointments.book(booking());
      for (const state of ways[from]) await kit.client.appointments.update(id, { state });
      const { status, body } = await plain(kit, 'PATCH', `/appointment/${id}`, { state: to });
      expect([status, body.state]).toEqual(allowed[from]?.includes(to) ? [200, to] : [409, undefined]);
    },
  );

  test('is open to the back office too', async () => {
    const { client, simulator } = tmf();
    const { id } = await client.appointments.book(booking());
    const act = (type, more = {}) => simulator.act({ resource: 'appointment', id, type, ...more });
    expect(await act('replan')).toMatchObject(at('2026-12-23', 12));
    await expect(act('replan', at('2026-12-24'))).rejects.toThrow('not a working day');
    expect(await act('replan', at('2026-12-28'))).toMatchObject(at('2026-12-28'));
    expect([(await act('confirm')).state, (await act('complete')).state]).toEqual(['validated', 'attended']);
  });
});

describe('a list', async () => {
  const kit = tmf();
  const { appointments } = kit.client;
  await appointments.book(booking({ externalId: 'a', alarm: true }));
  await appointments.book(
    booking({
      externalId: 'b',
      ...at('2026-12-28'),
      relatedParty: [
        { id: 'C-2', role: 'customer' },
        { id: 'C-1', role: 'neighbour' },
      ],
    }),
  );
  await appointments.cancel((await appointments.book(booking({ externalId: 'c', ...at('2026-12-30') }))).id);

  test.each([
    ['', 'abc'],
    ['relatedParty.id=C-1', 'abc'],
    ['relatedParty.id=C-1&relatedParty.role=customer', 'ac'],
    ['startDate.gt=2026-12-24&startDate.lt=2026-12-30', 'b'],
    ['startDate=2026-12-30', 'c'],
    ['endDate.lte=2026-12-28T11:00:00Z', 'ab'],
    ['endDate.gte=2026-12-28T12:00:00+01:00', 'bc'],
    ['state=initialised', 'ab'],
    ['externalId=b', 'b'],
    ['externalId=a,c', 'ac'],
    ['alarm=true', 'a'],
    ['note.text=x', ''],
    ['category=repair&offset=1&limit=1', 'b'],
  ])('?%s gives "%s"', async (query, expected) => {
    const { body } = await plain(kit, 'GET', `/appointment?${query}`);
    expect(body.map(({ externalId }) => externalId).join('')).toBe(expected);
  });

  test('selects attributes at any depth, and the client pages through it', async () => {
    const id = expect.any(String);
    const { body } = await plain(kit, 'GET', '/appointment?externalId=a&fields=state,relatedParty.role');
    expect(body).toEqual([{ id, state: 'initialized', relatedParty: [{ role: 'customer' }] }]);
    const seen = [];
    for await (const each of appointments.list({ filter: { state: 'initialized' }, fields: ['externalId'], limit: 1 }))
      seen.push(each);
    expect(seen).toEqual([
      { id, externalId: 'a' },
      { id, externalId: 'b' },
    ]);
  });
});

test('ids and texts have no limit on their length', async () => {
  const { appointments } = tmf().client;
  const [long, description] = ['7'.repeat(51), 'x'.repeat(5000)];
  const { id } = await appointments.book(booking({ address: { id: long }, relatedParty: [{ id: long }], description }));
  expect((await appointments.list({ filter: { 'relatedParty.id': long } })).items).toMatchObject([{ id, description }]);
  await expect(appointments.searchSlots({ appointmentId: long })).rejects.toMatchObject({ status: 404 });
});
