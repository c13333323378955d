// The variables that an `@example` uses without declaring them, as docs/reference/api/README.md lists them.
import { buildBooking, buildNewLineOrder, buildQualification, buildSlotSearch, createMirror } from 'mwdk';
import { createActivator, createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';

export * as E from 'fp-ts/lib/Either.js';
export { pipe } from 'fp-ts/lib/function.js';
export * as TE from 'fp-ts/lib/TaskEither.js';
export * as t from 'io-ts';

function once<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= create());
}

/** Returns a function for each variable, so that an example pays only for those that it uses. */
export function createScope() {
  const [operator, place, baseUrl] = ['4', '937474#11937#125#12A', 'http://127.0.0.1:8646'];
  const customer = { name: 'Klient Testowy', number: '+48500000000' };
  const mirror = once(() => createMirror({ store: createMemoryStore(), operator }));
  const kit = once(() => createTestKit({ mirror: mirror() }));
  const qualification = once(() =>
    kit().client.qualifications.create(buildQualification({ operator, place, activation: '2027-01-15' })),
  );
  const appointment = once(async () => {
    const [slot] = await kit().client.appointments.searchSlots(
      buildSlotSearch({ operator, place, from: '2026-12-28' }),
    );
    if (!slot) throw new Error('No slot is free.');
    return kit().client.appointments.book(buildBooking({ operator, place, slot }));
  });
  return {
    client: () => kit().client,
    simulator: () => kit().simulator,
    given: () => kit().given,
    baseUrl: () => baseUrl,
    mirror,
    listener: () => createListener({ mirror: mirror() }),
    activator: () =>
      createActivator({
        store: createMemoryStore(),
        operator,
        resultUrl: `${baseUrl}/notification`,
        fetch: kit().fetch,
        activate() {},
      }),
    place: () => place,
    linkId: () => '200000000100',
    customer: () => customer,
    qualification,
    appointment,
    order: () => kit().given.order(),
    request: async () =>
      buildNewLineOrder({
        externalId: 'CRM-0',
        customer,
        qualification: await qualification(),
        appointmentId: (await appointment()).id,
      }),
  };
}
