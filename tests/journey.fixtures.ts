// The steps that most tests start with, through the public API.
import { buildBooking, buildNewLineOrder, buildQualification, buildSlotSearch } from 'mwdk';

export * from '@mwdk/core/src/registry/world/default-world.fixtures.ts';

export const flat = (number = 1, building = 125) => `937474#11937#${building}#${number}`;
export const customer = { name: 'Klient Testowy', number: '+48500000000' };

/** Books the first free slot. */
export async function bookVisit({ simulator, clientFor }, { operator = '4', place = flat(), ...more } = {}) {
  const { appointments } = clientFor(operator);
  const [slot] = await appointments.searchSlots(
    buildSlotSearch({ operator, place, from: await simulator.now(), ...more }),
  );
  return appointments.book(buildBooking({ operator, place, slot, ...more }));
}

/** Qualifies, books and orders. The order is `acknowledged`. */
export async function orderLine(
  kit,
  { operator = '4', place = flat(), qualification: made = undefined, customer: buyer = customer, ...wanted } = {},
) {
  const client = kit.clientFor(operator);
  const qualification =
    made ??
    (await client.qualifications.create(buildQualification({ operator, place, activation: '2027-01-15', ...wanted })));
  const visit = await bookVisit(kit, { operator, place });
  const request = buildNewLineOrder({
    externalId: `ORDER-${visit.id}`,
    qualification,
    appointmentId: visit.id,
    customer: buyer,
  });
  return { qualification, visit, request, id: (await client.orders.create(request)).id };
}

/** Each notification so far, as `[eventType, state]`; only those about one kind of resource, if it is named. */
export async function heard({ simulator }, resource = undefined, operator = '4') {
  return (await simulator.notifications(operator))
    .filter((each) => each.resource === (resource ?? each.resource))
    .map(({ body }) => [
      body.eventType,
      Object.values(body.event).map((subject) => subject.state ?? subject.status ?? subject.lifecycleState)[0],
    ]);
}

/** A raw request as operator 4. An undefined header is left out. */
export async function call({ fetch }, method, path, body = undefined, more = {}) {
  const type = method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
  const headers = {
    TMF_REQUEST_SENDER: '4',
    ...(body !== undefined && { 'Content-Type': `${type}; charset=UTF-8` }),
    ...more,
  };
  const response = await fetch(path, {
    method,
    headers: Object.entries(headers).filter(([, value]) => value !== undefined),
    body: body === undefined || typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
  });
  const text = await response.text();
  return {
    status: response.status,
    headers: response.headers,
    etag: response.headers.get('etag'),
    body: text ? JSON.parse(text) : undefined,
  };
}

/** Returns a resource's HAL links. */
export const linksOf = async (kit, path) =>
  (await call(kit, 'GET', path, undefined, { Accept: 'application/hal+json' })).body._links;
