// What must hold after every transaction, whatever led to it.
import { isDeepStrictEqual } from 'node:util';

// From the specification's lists of states, not from the machines.
const FINAL = {
  productOrder: ['completed', 'rejected', 'cancelled', 'failed'],
  appointment: ['cancelled', 'failed'],
  product: ['terminated'],
  troubleTicket: ['closed', 'rejected', 'cancelled'],
  serviceTest: ['completed', 'failed'],
  updateTableTask: ['done', 'rejected'],
  cancelProductOrderTask: ['done', 'failed'],
  cancelFaultTicketTask: ['done', 'failed'],
  cancelAssistTicketTask: ['done', 'failed'],
};
const CAPACITY = 2;

const statusIn = (kind, resource) => resource?.body[kind.statusField];
const valuesOf = ({ characteristic = [] }) =>
  Object.fromEntries(characteristic.map(({ name, value }) => [name, value]));
const partyIn = ({ relatedParty }, role) => relatedParty.find((party) => party.role === role)?.id;
const related = ({ productRelationship = [] }, type) =>
  productRelationship.filter((each) => each.type === type).map(({ product }) => product.id);

function* finality(changes) {
  for (const { kind, before, after } of changes) {
    const [from, to] = [statusIn(kind, before), statusIn(kind, after)];
    const ended =
      before && kind.lifecycles.find(({ name }) => name === before.lifecycle).moves(before.state).length === 0;
    if ((FINAL[kind.name]?.includes(from) && to !== from) || (ended && after.state !== before.state))
      yield `${kind.name} ${after.id} left ${before.state} for ${after.state}`;
  }
}

function* capacity(changes, held) {
  const slotOf = ({ body: { place, validFor } }) =>
    `${place.id.replace(/[^#]*$/, '')} ${Date.parse(validFor.startDateTime)}`;
  for (const { after } of changes.filter(({ after }) => after.lifecycle === 'appointment')) {
    const visits = [...held.appointment.values()].filter(
      (each) => each.state === 'confirmed' && slotOf(each) === slotOf(after),
    );
    if (visits.length > CAPACITY) yield `${visits.length} visits in ${slotOf(after)}`;
  }
}

const isInstalled = (order) => ['completed', 'pending.registration'].includes(order?.state);

/** Products change as the lines of an order say, when its work is done, and otherwise only by a named cause. */
function* inventory(changes, held) {
  const of = (name) => changes.filter(({ kind }) => kind.name === name);
  const done = of('productOrder').filter(({ before, after }) => isInstalled(after) && !isInstalled(before));
  const undone = of('productOrder').some(({ before, after }) => isInstalled(before) && after.state === 'cancelled');
  const explained = undone || ['product', 'troubleTicket', 'updateTableTask'].includes(changes[0].kind.name);
  if (of('product').length > 0 && done.length === 0 && !explained)
    yield `products changed by ${changes[0].move?.event}`;

  for (const {
    after: { id, owner, body },
  } of done) {
    const lines = body.orderItem.filter(({ state }) => state !== 'cancelled');
    for (const { action, product } of lines.filter(
      ({ product }) => product.productSpecification.id !== 'ADDITIONALTASK',
    )) {
      const stored = held.product.get(product.id);
      // The back office may have removed it meanwhile.
      if (action !== 'add' && stored?.state === 'terminated') continue;
      const { linkId, ...ordered } = valuesOf(product);
      if (action === 'delete' && !stored) continue;
      const holds = stored && isDeepStrictEqual(valuesOf(stored.body), { ...valuesOf(stored.body), ...ordered });
      if (action === 'delete' || stored?.state !== 'active' || stored.owner !== owner || !holds)
        yield `order ${id} did not ${action} ${JSON.stringify(product)}: ${JSON.stringify(stored?.body)}`;
    }
    for (const { after } of of('product').filter(({ before }) => !before))
      if (!lines.some(({ product }) => product.id === after.id)) yield `order ${id} made ${after.id} with no line`;
    const removes = lines.some(({ action }) => action === 'delete') || partyIn(body, 'donor') !== undefined;
    if (!removes && of('product').some(({ after }) => after.state === 'terminated'))
      yield `order ${id} removed unasked`;
  }

  const active = of('product').length > 0 ? [...held.product.values()].filter(({ state }) => state === 'active') : [];
  for (const { id, body } of active) {
    for (const [type, inverse] of [
      ['RELIES_ON', 'TARGETS'],
      ['TARGETS', 'RELIES_ON'],
    ]) {
      for (const other of related(body, type).map((each) => held.product.get(each)))
        if (other?.state !== 'active' || !related(other.body, inverse).includes(id))
          yield `${id} ${type} ${other?.id} alone`;
    }
    if (body.productSpecification.id !== 'ACCESS' && related(body, 'RELIES_ON').length === 0)
      yield `${id} is on no link`;
  }
}

/** A migration ends the donor's products, and with them the open faults on that line and their work orders. */
const LOST_BY_DONOR = ['product', 'troubleTicket', 'ticketWorkOrder'];

/** What befalls one operator's resource changes nothing of another's, but for what a migration's donor loses. */
function* ownership([first, ...rest]) {
  // The world's first lines, and an outage, are of several operators.
  if (!first.before && first.kind.name === 'product') return;
  if (['oiMassFault', 'plannedWork'].includes(first.after.body.ticketType)) return;
  const donor = first.after.lifecycle === 'migrationOrder' ? partyIn(first.after.body, 'donor') : undefined;
  for (const { kind, after } of rest) {
    if (after.owner !== first.after.owner && !(after.owner === donor && LOST_BY_DONOR.includes(kind.name)))
      yield `${first.kind.name} ${first.after.id} of ${first.after.owner} changed ${kind.name} ${after.id} of ${after.owner}`;
  }
}

/** Each move's notifications are posted once, in order, and nothing else is but news of a birth. */
function* notifications({ commits, posted }, kept) {
  const expected = new Map();
  const expect = (key, types = []) => expected.set(key, [...(expected.get(key) ?? []), ...types]);
  const births = new Map();
  for (const { kind, before, after, move } of commits.slice(1).flat()) {
    const key = (operator) => `${operator} ${kind.name} ${after.id}`;
    if (!before) births.set(key(after.owner), kind.name === 'product' ? 1 : undefined);
    if (before && !move && before.state !== after.state) yield `${key(after.owner)} changed its state with no move`;
    expect(key(after.owner), move?.notifies);
    if (move?.informs && after.data?.donorLines) expect(key(partyIn(after.body, 'donor')), move.informs);
  }
  const actual = new Map([...expected.keys()].map((key) => [key, []]));
  for (const { operator, resource, resourceId, body } of kept) {
    const key = `${operator} ${resource} ${resourceId}`;
    actual.set(key, [...(actual.get(key) ?? []), body.eventType]);
  }
  for (const [key, types] of actual) {
    const wanted = expected.get(key) ?? [];
    const announced = births.has(key) ? (births.get(key) ?? Number(types.length > wanted.length)) : 0;
    if (types.length < announced || !isDeepStrictEqual(types.slice(announced), wanted))
      yield `${key} got [${types}] for [${wanted}]`;
  }
  const sent = posted.map(({ url, body }) => `${url.split('/').at(-1)} ${body.eventId}`).sort();
  const stored = kept.map(({ operator, body }) => `${operator} ${body.eventId}`).sort();
  if (!isDeepStrictEqual(sent, stored)) yield `${sent.length} posts for ${stored.length} notifications`;
}

/** Goes over all that happened on a stage, and gives what broke a property. */
export async function faultsOf(stage) {
  const faults = [...stage.faults];
  const held = Object.fromEntries(stage.engine.config.kinds.map(({ name }) => [name, new Map()]));
  const note = (property, found) => faults.push(...[...found].map((fault) => `${property.name}: ${fault}`));
  for (const changes of stage.commits) {
    for (const { kind, before, after } of changes) {
      // A change made from a stale copy could undo an ending unseen.
      if (!isDeepStrictEqual(held[kind.name].get(after.id)?.state, before?.state))
        note(finality, [`${after.id} was stale`]);
      held[kind.name].set(after.id, after);
    }
    for (const property of [finality, capacity, inventory, ownership]) note(property, property(changes, held));
  }
  // TMF646 has no inventory, and what it notifies depends on who has registered for what.
  if (!held.product) return faults;
  note(notifications, notifications(stage, await stage.simulator.notifications()));
  const stored = JSON.stringify((await stage.simulator.facts()).products.map(({ ontTechnology, ...body }) => body));
  if (stored !== JSON.stringify([...held.product.values()].map(({ body }) => body)))
    note(inventory, ['the store differs']);
  return faults;
}
