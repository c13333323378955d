// Sends a rule's case to a simulator that holds the case's facts.
import { edit, NOW, worldFacts } from '@mwdk/core/src/base/rulebook/rule-case.fixtures.ts';
import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { createSimulator, defaultWorld, mergePatch, stateOf } from 'mwdk';
import { createManualClock } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { vi } from 'vitest';

// With its rules off, the simulator stores whatever it is sent, so its notifications are not compared with the codecs.
const { createMemoryStore } = await vi.importActual('../../../packages/adapters-memory/src/memory-store.ts');

function placeInMachine(kind, body) {
  try {
    const { machine, state } = stateOf(kind.name, body);
    return { lifecycle: machine, state };
  } catch {
    // A fact may hold only the fields that its rule reads.
    return { lifecycle: kind.lifecycles[0].name, state: kind.lifecycles[0].initial };
  }
}

/** Some cases give an order whose lines have only an appointment. The simulator could never hold one. */
const isUsable = ({ orderItem = [] }) => orderItem.every((line) => line.product?.productSpecification);

const tickets = {};
/** Returns a ticket with the fields that the service sets, which the cases leave out. */
function realTicket(type) {
  const made = ['fault', 'massFault', 'complaint', 'financialComplaint', 'technicalAssist'].includes(type)
    ? type
    : 'fault';
  return (tickets[made] ??= createTestKit().given.ticket(made));
}

/** Stores the facts as they are, with no timer and no reaction. The fields that only rules see are kept as `data`. */
async function storeFacts(work, { facts, current, sender = '4' }, { resource }) {
  for (const kind of work.config.kinds) {
    const rows = [...(facts[kind.table.name] ?? []), ...(current && kind.name === resource ? [current] : [])];
    for (const row of rows.filter(isUsable)) {
      const body = kind.name === 'troubleTicket' ? { ...(await realTicket(row.ticketType)), ...row } : row;
      const owner = [body.relatedParty ?? []].flat().find(({ role }) => role === 'owner')?.id ?? sender;
      const times = { enteredAt: work.now, updatedAt: work.now, history: [] };
      await work.put(
        kind,
        {
          id: body.id,
          owner,
          ...placeInMachine(kind, body),
          ...times,
          body,
          data: { links: ['200000000100'], ...body },
        },
        false,
      );
    }
  }
}

async function simulatorWithFacts({ operation, options }, policy) {
  const { facts, profile, now = NOW, current } = options;
  const parts = Object.keys(defaultWorld).filter((name) => facts[name] && facts[name] !== worldFacts[name]);
  const simulator = createSimulator({
    store: createMemoryStore(),
    clock: createManualClock(now),
    world: { ...Object.fromEntries(parts.map((name) => [name, facts[name]])), lines: [] },
    policy,
    profile,
  });
  const { engine } = internalsOf(simulator);
  await engine.write((work) => storeFacts(work, options, engine.config.profile.operation(operation)));
  return { simulator, params: { ...(current && { id: current.id }), ...options.params } };
}

/** A work order cannot be stored from a fact, so it comes from a real order or fault. */
async function simulatorWithWorkOrder({ operation }, policy) {
  const { simulator, given } = createTestKit({ policy });
  const externalId = 'WORK-1';
  await (operation === 'PATCH workOrder' ? given.order('inprogress', { externalId }) : given.fault({ externalId }));
  return { simulator, params: { externalId } };
}

/** A result needs an activation, which the replacement of a device starts. */
async function simulatorWithActivation({ body }, policy) {
  const { simulator, given } = createTestKit({ policy, sender: { post: () => Promise.resolve({ status: 503 }) } });
  await simulator.setEndpoints('4', { activatorUrl: 'http://operator.test/serviceOrder' });
  const { id } = await given.fault({ linkId: '200000000100' });
  await simulator.act({ resource: 'troubleTicket', id, type: 'resolve', code: '12004' });
  const [{ request }] = await simulator.activations();
  return { simulator, body: edit(body, { '/event/serviceOrder/externalId': request.externalId }) };
}

const PREPARERS = {
  'PATCH workOrder': simulatorWithWorkOrder,
  'PATCH ticketWorkOrder': simulatorWithWorkOrder,
  'POST notification': simulatorWithActivation,
};

/** Returns the simulator's answer, after the clock has carried an accepted request to its end. */
export async function sendCase(each, rules) {
  const { operation, options } = each;
  const prepare = PREPARERS[operation] ?? simulatorWithFacts;
  const { simulator, params, body = each.body } = await prepare(each, mergePatch(options.policy ?? {}, { rules }));
  const { sender = '4', query, file = { bytes: new Uint8Array(1) } } = options;
  const send = (etag) =>
    simulator.handle({
      operation,
      sender,
      headers: { ...options.headers, 'If-Match': etag },
      query,
      params,
      file,
      body,
    });
  let answer = await send('"unknown"');
  if (answer.status === 412) answer = await send(answer.headers.ETag);
  if (answer.status < 300) await simulator.advance({ by: 'P200D' });
  return answer;
}
