import { buildBooking, buildNewLineOrder, buildQualification, buildSlotSearch, defaultWorld, validate } from 'mwdk';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';
import { bookVisit, call, customer, flat } from '../../journey.fixtures.ts';

const V1 = '/appointmentManagement/v1';
const si = (options = {}) => createTestKit({ profile: 'si', ...options });
const at = (day, hour = 10, hours = 2) => ({
  startDateTime: `${day}T${hour}:00:00+01:00`,
  endDateTime: `${day}T${hour + hours}:00:00+01:00`,
});
const visitor = { operator: '4', place: flat() };
const booking = (more = {}) => buildBooking({ ...visitor, slot: at('2026-12-28'), ...more });
const search = (more = {}) => buildSlotSearch({ ...visitor, from: '2026-12-28', ...more });
const codeOf = ({ status, body }) => `${status}/${body.code}`;
const book = (kit, more = {}) => call(kit, 'POST', `${V1}/appointment`, booking(more));
const patch = (kit, { body, etag }, change, headers = {}) =>
  call(kit, 'PATCH', `${V1}/appointment/${body.id}`, change, { 'If-Match': etag, ...headers });

async function order({ client }, visit, externalId) {
  const qualification = await client.qualifications.create(
    buildQualification({ ...visitor, activation: '2027-01-15' }),
  );
  const request = buildNewLineOrder({ externalId, qualification, appointmentId: visit.id, customer });
  return { request, id: (await client.orders.create(request)).id };
}

test('the five operations are served at v1, and the client calls them there', async () => {
  const kit = si();
  const { appointments, slotSearches } = kit.client;
  const visit = await bookVisit(kit, { futureOrderId: 'F-1' });
  expect(visit.href).toBe(`http://127.0.0.1:8646${V1}/appointment/${visit.id}`);
  expect(visit.relatedEntity[0]).toEqual({
    '@referredType': 'ProductOrder',
    role: 'futureProductOrder',
    externalId: 'F-1',
  });
  expect(await appointments.get(visit.id)).toEqual(visit);
  expect((await appointments.list()).total).toBe(1);
  const [past] = (await slotSearches.list()).items;
  expect((await slotSearches.get(past.id)).href).toContain(`${V1}/searchTimeSlot/`);
  expect((await appointments.move(visit.id, at('2026-12-29'))).validFor).toEqual(at('2026-12-29'));
  expect((await appointments.cancel(visit.id)).status).toBe('cancelled');
});

describe('a future order', () => {
  test('has one live booking: 113 until it is cancelled, for that operator alone', async () => {
    const kit = si();
    const first = await book(kit, { futureOrderId: 'F-1' });
    expect((await book(kit, { futureOrderId: 'F-1', slot: at('2026-12-29') })).body).toMatchObject({
      code: 113,
      reason: 'Błąd funkcjonalny',
      message: 'Istnieje już rezerwacja z podanym numerem przyszłego zamówienia.',
    });
    expect(codeOf(await call(kit, 'POST', `${V1}/searchTimeSlot`, search({ futureOrderId: 'F-1' })))).toBe('422/113');
    await bookVisit(kit, { operator: '7', futureOrderId: 'F-1' });
    await patch(kit, first, { status: 'cancelled' });
    expect((await book(kit, { futureOrderId: 'F-1' })).status).toBe(201);
  });

  test('goes to one of two bookings that race', async () => {
    const kit = si();
    const answers = await Promise.all(
      [10, 12].map((hour) => book(kit, { futureOrderId: 'F', slot: at('2026-12-28', hour) })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 422]);
  });

  test('must be the order that uses the visit, else NWF 1018', async () => {
    const kit = si();
    const visit = await bookVisit(kit, { futureOrderId: 'F-1' });
    const wrong = await order(kit, visit, 'F-2');
    await kit.simulator.advance({ by: 'PT1M' });
    const rejected = await kit.client.orders.get(wrong.id);
    expect(rejected).toMatchObject({ state: 'rejected', additionalState: { code: '1018' } });
    const known = { profile: 'si', sender: '4', now: await kit.simulator.now(), facts: await kit.simulator.facts() };
    expect(validate('POST productOrder', wrong.request, known).rejections).toMatchObject([
      { code: '1018', pointer: '/externalId' },
    ]);

    const right = await order(kit, visit, 'F-1');
    await kit.simulator.advance({ by: 'P7D' });
    expect((await kit.client.orders.get(right.id)).state).toBe('completed');
  });

  test('that failed is resumed only with a visit of its own', async () => {
    const kit = si();
    const { id } = await order(kit, await bookVisit(kit, { futureOrderId: 'F-1' }), 'F-1');
    await kit.simulator.advance({ by: 'PT1M' });
    await kit.simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: '2001' });
    const resume = async (futureOrderId) =>
      kit.client.orders.resume(id, { appointmentId: (await bookVisit(kit, { futureOrderId })).id });
    await expect(resume('F-2')).rejects.toThrow('future order "F-2"');
    expect((await resume('F-1')).state).toBe('inprogress');
  });

  test.each([['F-1'], [undefined]])(
    'is what both notifications name (booked for %s), and the order follows',
    async (futureOrderId) => {
      const kit = si();
      const visit = await bookVisit(kit, { futureOrderId });
      const { id } = await order(kit, visit, 'F-1');
      await kit.simulator.advance({ by: 'PT1M' });
      await kit.simulator.act({ resource: 'appointment', id: visit.id, type: 'replan', code: '1' });
      await kit.simulator.act({ resource: 'appointment', id: visit.id, type: 'rebook', code: '7' });
      const sent = (await kit.simulator.notifications('4')).filter(({ resource }) => resource === 'appointment');
      const [moved, , made] = sent.map(({ body }) => body);
      expect([moved.eventType, made.eventType]).toEqual([
        'AppointmentAttributeValueChangeNotification',
        'AppointmentCreationNotification',
      ]);
      for (const { event } of [moved, made]) {
        expect(event.appointment.href).toContain(V1);
        expect(event.appointment.relatedEntity.filter((each) => !each.productSpecification)).toEqual([
          { '@referredType': 'ProductOrder', role: 'futureProductOrder', externalId: 'F-1' },
        ]);
      }
      const { orderItem } = await kit.client.orders.get(id);
      expect(orderItem.find((line) => line.appointment).appointment.id).toBe(made.event.appointment.id);
    },
  );
});

describe('the listed errors', () => {
  const extra = { productSpecification: { id: 'BITSTREAML2' } };
  const common = (body) => [
    ['400/21', ''],
    ['400/22', '{'],
    ['400/23', { ...body, place: undefined }],
    ['400/24', { ...body, relatedEntity: 1 }],
    ['400/25', body, { TMF_REQUEST_SENDER: undefined }],
    ['400/26', body, { 'Content-Type': 'application/json' }],
    ['406/62', body, { Accept: 'application/xml' }],
    ['422/104', body, { TMF_REQUEST_SENDER: '7' }],
    ['422/105', { ...body, relatedEntity: [] }],
    ['422/114', { ...body, relatedEntity: [...body.relatedEntity, extra] }],
    ['422/115', { ...body, place: { ...body.place, id: flat(1, 999) } }],
  ];
  const slots = [
    ['422/101', at('2026-12-28', 12, -2)],
    ['422/102', at('2026-12-21')],
    ['422/103', at('2027-06-01')],
    ['422/109', at('2027-01-06')],
  ];

  test.each([
    ...common(booking()),
    ...slots.map(([code, slot]) => [code, booking({ slot })]),
    ['422/100', { ...booking(), category: 'repair' }],
    ['422/103', booking({ slot: at('2026-12-23') })],
    ['422/120', booking({ slot: at('2026-12-28', 11) })],
  ])('a booking gets %s, with no requestId', async (code, body, headers = undefined) => {
    const answer = await call(si(), 'POST', `${V1}/appointment`, body, headers);
    expect(codeOf(answer)).toBe(code);
    expect(Object.keys(answer.body)).toEqual(['code', 'reason', 'message', 'details']);
  });

  test.each([
    ...common(search()),
    ['422/101', search({ to: '2026-12-27' })],
    ['422/102', search({ from: '2026-12-21' })],
    ['422/103', search({ from: '2027-06-01' })],
    ['422/116', search({ from: '2027-01-02', to: '2027-01-03' })],
  ])('a search gets %s', async (code, body, headers = undefined) => {
    expect(codeOf(await call(si(), 'POST', `${V1}/searchTimeSlot`, body, headers))).toBe(code);
  });

  test.each([
    ['400/21', ''],
    ['400/22', '{'],
    ['400/23', {}],
    ['400/24', { status: 'failed' }],
    ['400/25', { status: 'cancelled' }, { 'If-Match': undefined }],
    ['400/26', { status: 'cancelled' }, { 'Content-Type': 'text/plain' }],
    ['406/62', { status: 'cancelled' }, { Accept: 'text/*' }],
    ...slots.map(([code, validFor]) => [code, { validFor }]),
    ['422/106', { validFor: at('2026-12-29'), status: 'cancelled' }],
    ['422/107', { status: 'cancelled', validFor: at('2026-12-29') }],
    ['422/108', { validFor: at('2026-12-29', 11) }],
  ])('a patch gets %s', async (code, change, headers = undefined) => {
    const kit = si();
    expect(codeOf(await patch(kit, await book(kit), change, headers))).toBe(code);
  });

  test('110, 111, 112, 117, 119 and 412 follow from what is booked', async () => {
    const kit = si();
    const [used, spare] = [await book(kit, { futureOrderId: 'F' }), await book(kit), await book(kit)];
    expect(codeOf(await book(kit))).toBe('422/119');
    const cancelled = await patch(kit, spare, { status: 'cancelled' });
    expect(await patch(kit, spare, { status: 'cancelled' })).toMatchObject({ status: 412, body: cancelled.body });
    expect(codeOf(await patch(kit, cancelled, { status: 'cancelled' }))).toBe('422/110');
    await order(kit, used.body, 'F');
    expect(codeOf(await patch(kit, used, { status: 'cancelled' }))).toBe('422/111');
    await kit.simulator.advance({ to: '2026-12-28T10:30:00+01:00' });
    expect(codeOf(await patch(kit, used, { validFor: at('2027-01-05') }))).toBe('422/117');
    expect(codeOf(await book(kit, { futureOrderId: 'F', slot: at('2027-01-05') }))).toBe('422/112');
  });

  test('a read gets 400/22, 400/28, 404/60, 405/61 and 406/62', async () => {
    const kit = si();
    const read = async (path, headers = {}, method = 'GET') =>
      codeOf(await call(kit, method, V1 + path, undefined, headers));
    expect(await read('/appointment/%zz')).toBe('400/22');
    expect(await read('/appointment/1?fields=colour')).toBe('400/28');
    for (const method of ['DELETE', 'PUT']) expect(await read('/appointment/1', {}, method)).toBe('405/61');
    for (const Accept of ['text/html', '*/*, application/*;q=0'])
      expect(await read('/appointment/1', { Accept })).toBe('406/62');
    for (const Accept of ['*/*', 'text/html, Application/JSON;q=0.1'])
      expect(await read('/appointment/1', { Accept })).toBe('404/60');
  });

  test.each([
    ['401/40', undefined],
    ['401/41', 'Bearer wrong'],
    ['401/42', 'Bearer old'],
    ['403/50', 'Bearer other'],
  ])('credentials get %s', async (code, Authorization) => {
    const [four, seven] = defaultWorld.operators;
    const operators = [
      { ...four, tokens: [{ value: 'old', expires: '2026-01-01T00:00:00Z' }] },
      { ...seven, tokens: [{ value: 'other' }] },
    ];
    expect(
      codeOf(await call(si({ world: { operators } }), 'GET', `${V1}/appointment`, undefined, { Authorization })),
    ).toBe(code);
  });

  test.each([
    ['POST appointment', [108, 1]],
    ['POST searchTimeSlot', [108, 109]],
    ['PATCH appointment', [105, 114, 115, 118, 121, 122]],
  ])('those of %s that no request causes can be forced', async (operation, codes) => {
    const { simulator } = si();
    const body = { 'POST appointment': booking(), 'POST searchTimeSlot': search() }[operation] ?? {
      status: 'cancelled',
    };
    for (const code of codes) {
      const status = code === 1 ? 500 : 422;
      await simulator.faults.add({ operation, code, status });
      expect(codeOf(await simulator.handle({ operation, body, sender: '4', params: { id: '1' } }))).toBe(
        `${status}/${code}`,
      );
    }
  });
});

test('the other APIs answer as by default, and their violations are assumed', async () => {
  const answer = await call(si(), 'POST', '/productOrderManagement/v2/productOrder', {}, { Accept: 'text/html' });
  expect(answer.body).toMatchObject({ code: 23, requestId: expect.any(String) });
  const assumed = (operation, profile) => validate(operation, {}, { profile }).violations[0].assumed;
  expect([
    assumed('POST productOrder', 'si'),
    assumed('POST productOrder', 'opl'),
    assumed('POST appointment', 'si'),
  ]).toEqual([true, false, false]);
});
