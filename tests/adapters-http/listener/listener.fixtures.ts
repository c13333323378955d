import { createListener } from 'mwdk/http';
import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { eventTypesOf, mirrorInternalsOf } from '@mwdk/core/mirror';
import { bookVisit } from '../../journey.fixtures.ts';

export const STATE = 'ProductOrderStateChangeNotification';
export const QUESTION = 'ProductOrderInformationRequiredNotification';

/** Returns a notification's type, and the status that it shows. */
function summaryOf({ eventType, event }) {
  const [{ state, status, lifecycleState }] = Object.values(event);
  return `${eventType} ${state ?? status ?? lifecycleState}`;
}

/** A simulator and a backend that has a handler for every type. `runs` has what those handlers received. */
export function watched({ store = createMemoryStore(), listening = {}, ...options } = {}) {
  const [runs, problems, requests] = [[], [], []];
  const time = { now: Date.parse('2026-12-22T09:00:00+01:00') };
  function instance() {
    const mirror = createMirror({ store, operator: '4', profile: options.profile });
    const on = Object.fromEntries(
      eventTypesOf(mirrorInternalsOf(mirror).profile).map((type) => [type, (event) => runs.push(event)]),
    );
    const onProblem = (problem) => problems.push(problem);
    return {
      mirror,
      listener: createListener({ mirror, on, onProblem, clock: { now: () => time.now }, ...listening }),
    };
  }
  const { mirror, listener } = instance();
  const kit = createTestKit({ mirror, listener, ...options });
  const fetch = (url, init) => (requests.push(url), kit.fetch(url, init));
  const reader = kit.clientFor('4', { fetch });
  return {
    ...kit,
    mirror,
    listener,
    runs,
    problems,
    requests,
    time,
    instance,
    reconcile: (settings) => listener.reconcile(reader, settings),
    upkeep: (settings) => listener.upkeep(reader, settings),
    lose: (filters = {}) => kit.simulator.faults.add({ type: 'lose', times: 'always', ...filters }),
    /** What the handlers received, and what the simulator sent or would have sent, in one form. */
    heard: () => runs.map(({ id, notification }) => `${id} ${summaryOf(notification)}`),
    sent: async () =>
      (await kit.simulator.notifications('4')).map(({ resourceId, body }) => `${resourceId} ${summaryOf(body)}`),
    async resume({ id, orderItem }) {
      const place = orderItem.find(({ product }) => product.place).product.place.id;
      const visit = await bookVisit(kit, { place, orderId: id, from: '2026-12-28' });
      await kit.client.orders.resume(id, { appointmentId: visit.id });
    },
    async resendLost() {
      for (const { id, delivery } of await kit.simulator.notifications('4'))
        if (delivery === 'lost') await kit.simulator.resend(id);
    },
  };
}
