import { buildFault, createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { flat, orderLine } from '../journey.fixtures.ts';

const people = {
  buyer: { name: 'Zenobia Zapomniana', number: '+48511222333' },
  caller: { name: 'Ignacy Usuniety', number: '+48544555666' },
  neighbour: { name: 'Halina Zachowana', number: '+48577888999' },
};

/** Returns the keys of the people whose name or number is in the text. */
export const peopleIn = (text) =>
  Object.keys(people).filter((key) =>
    [people[key].name, people[key].number.slice(3)].some((each) => text.includes(each)),
  );

/** A mirror on the store, with a cancelled order, a cancelled fault, and a neighbour's order that is still open. */
export async function mirrorWithCustomers(store, on = {}) {
  const mirror = createMirror({ store, operator: '4' });
  const listener = createListener({ mirror, on, onProblem: () => undefined });
  const kit = createTestKit({ mirror, listener });
  const { client, simulator } = kit;
  const order = await orderLine(kit, { customer: people.buyer });
  const open = await orderLine(kit, { place: flat(2), customer: people.neighbour });
  const fault = await client.tickets.open(
    buildFault({
      operator: '4',
      description: `Zgłasza ${people.caller.name}`,
      customer: people.caller,
      products: ['200000000101'],
      symptoms: ['11004'],
      externalId: 'FAULT-1',
    }),
    { once: true },
  );
  await simulator.advance({ by: 'PT1M' });
  for (const { request } of [order, open]) await client.workOrders.get(request.externalId);
  await client.orders.cancel(order.id, { reason: '3001', description: people.buyer.name });
  await client.tickets.cancelFault(fault.id, { description: people.caller.name });
  await simulator.advance({ by: 'PT1M' });

  /** Posts every notification again, and returns the statuses of the answers. */
  async function repeatAll() {
    const statuses = new Set();
    for (const { body, etag } of await simulator.notifications('4')) {
      const init = { method: 'POST', headers: { ETag: etag }, body: JSON.stringify(body) };
      statuses.add((await listener.fetch(new Request('http://operator.test/', init))).status);
    }
    return [...statuses];
  }
  return { ...kit, mirror, listener, order, open, fault, repeatAll };
}
