// Random sequences of operator calls, back-office events and clock moves.
import { technicianOf } from '@mwdk/core/src/apis/work-order/simulator/progress.ts';
import { nameOf } from '@mwdk/core/src/base/rulebook/operation.ts';
import { eventHandlerFor } from '@mwdk/core/src/simulator/engine/back-office.ts';
import fc from 'fast-check';
import { MwdkError } from 'mwdk/http';
import { mutated, ODD_DATES, oddText, sampleOf } from './mutations.fixtures.ts';
import { operatorActions, slotAhead } from './operator.fixtures.ts';
import { diceOf, seeds } from './rounds.fixtures.ts';

/** Sends an event with fields from its codec. Where the refusal lists the codes to use, it takes one. */
async function send(turn, event, codec) {
  const { stage, dice } = turn;
  const slot = slotAhead(turn);
  const someId = (kind) => dice.pick(stage.all(kind))?.id;
  const known = (field) => {
    if (/^(start|end|until)/.test(field) && turn.spoils) return dice.pick(ODD_DATES);
    if (/^(start|end|until)/.test(field)) return field.startsWith('start') ? slot.startDateTime : slot.endDateTime;
    if (/^(under|dependsOn)$/.test(field)) return someId('troubleTicket');
    if (/^(lines|repaired|replaces|id)$/.test(field)) return someId('product');
    return { specification: 'POE_INJECTOR', serviceOption: '300M/50M', characteristics: { serialNumber: 'S' } }[field];
  };
  const sampled = codec ? sampleOf(codec, dice, known) : {};
  const input = turn.spoils && dice.chance(50) ? mutated(sampled, dice, [codec]) : sampled;
  const { body } = await stage.control('events', { ...input, ...event });
  const codes = /has no code.*Use one of: (.*)\./.exec(body.message)?.[1].split(', ');
  if (codes) await stage.control('events', { ...input, ...event, code: dice.pick(codes) });
}

/** The back office's events in the resource's state. A guard may still refuse one. */
const allowedEvents = (kind, { lifecycle, state }) =>
  kind.lifecycles
    .find(({ name }) => name === lifecycle)
    .moves(state)
    .flatMap(({ by, event }) => (by === 'operator' ? [] : [event]));

/** Any event that a machine allows now, on one of these kinds or on any. */
export const backOffice = (name) => (turn) => {
  const { stage, dice } = turn;
  const open = (kind) => stage.all(kind.name).filter((each) => allowedEvents(kind, each).length > 0);
  const kind = dice.pick(
    stage.engine.config.kinds.filter((each) => each.name === (name ?? each.name) && open(each).length > 0),
  );
  if (!kind) return undefined;
  const resource = dice.pick(open(kind));
  const allowed = allowedEvents(kind, resource);
  // Most events end things, so the way ahead gets a second chance.
  const ahead = allowed.filter((event) => /^(verify|complete|resolve|technicalFailure)$/.test(event));
  const type = (dice.chance(40) && dice.pick(ahead)) || dice.pick(allowed);
  return send(turn, { resource: kind.name, id: resource.id, type }, eventHandlerFor(stage.engine, kind, type)?.input);
};

function announce(turn) {
  const { kind, event, input } = turn.dice.pick(turn.stage.engine.services.flatMap(({ openers = [] }) => openers));
  return send(turn, { resource: kind.name, type: event }, input);
}

/** A route's path, with its variable parts taken from a resource. */
export function pathTo({ api }, { path, query = [] }, { id, body } = { id: 'none', body: {} }) {
  const idPt = body.workOrderItem && technicianOf(body)?.id;
  const valueOf = (name) =>
    encodeURIComponent(
      { id, idPt, 'relatedParty.id': idPt, externalId: body.externalId, attachmentId: body.attachment?.[0]?.id }[
        name
      ]?.toWellFormed() ?? id.toWellFormed(),
    );
  const search = query[0] === 'externalId' ? `?${query.map((name) => `${name}=${valueOf(name)}`).join('&')}` : '';
  return api + path.replace(/:(\w+)/g, (_, name) => valueOf(name)) + search;
}

/** The kind that an operation reads or changes. */
export const kindOf = (stage, { resource }) =>
  stage.engine.config.kinds
    .filter(({ name }) => resource.startsWith(name))
    .sort((a, b) => b.name.length - a.name.length)[0];

export function read({ stage, dice, operator, spoils }) {
  const operation = dice.pick(stage.operations.filter(({ method }) => method === 'GET'));
  const [route, kind] = [dice.pick(operation.routes), kindOf(stage, operation)];
  const url = new URL(pathTo(operation, route, kind && dice.pick(stage.all(kind.name))), 'http://127.0.0.1:8646');
  if (spoils) url.searchParams.set(dice.pick([...(route.query ?? []), 'fields', 'limit', 'offset']), oddText(dice));
  const Accept = dice.pick(['*/*', 'application/hal+json', 'multipart/mixed']);
  return stage.fetch(url, { headers: { TMF_REQUEST_SENDER: operator, Accept } });
}

const wait =
  (...durations) =>
  ({ stage, dice }) =>
    stage.control('clock', { by: dice.pick(durations) });

const actions = {
  ...operatorActions,
  read: [5, read],
  anyEvent: [8, backOffice()],
  orderEvent: [10, backOffice('productOrder')],
  ticketEvent: [9, backOffice('troubleTicket')],
  visitEvent: [3, backOffice('appointment')],
  announce: [1, announce],
  shortWait: [10, wait('PT10S', 'PT1M', 'PT1M', 'PT2H')],
  longWait: [4, wait('P1D', 'P2D', 'P4D', 'P7D', 'P40D')],
};

const weighted = (pairs) => fc.oneof(...pairs.map(([value, weight]) => ({ arbitrary: fc.constant(value), weight })));

/** The usual start, and one shortly before each change of the clocks. */
const STARTS = ['2026-12-22T09:00:00+01:00', '2027-03-24T23:59:50+01:00', '2027-10-28T12:00:00+02:00'];
export const stageOptions = fc.record({
  manual: fc.constantFrom(false, false, false, true),
  now: fc.constantFrom(...STARTS),
});

export const step = fc.record({
  action: weighted(Object.entries(actions).map(([name, [weight]]) => [name, weight])),
  operator: weighted([
    ['4', 4],
    ['7', 1],
  ]),
  spoils: weighted([
    [false, 4],
    [true, 1],
  ]),
  seed: seeds,
});

/** A TypeError that JavaScript itself threw in the client or a builder, in place of a message that names the cause. */
const isCrash = ({ stack }) =>
  /^TypeError: (Cannot (read|set|destructure|convert)|.* is not (a function|iterable)).*\n.*\/packages\//.test(stack);

/** Takes one step. If it `spoils`, some of its requests are mutated on their way. */
export async function take(stage, { action, operator, spoils, seed }) {
  const dice = diceOf(seed);
  stage.layers.unshift((request, next) => {
    if (!spoils || request.body === undefined || dice.chance(40)) return next(request);
    const { request: shape, routes } = stage.operations.find((each) => nameOf(each) === request.operation);
    const donor = ['productOrder', 'appointment', 'product'].map((kind) => dice.pick(stage.all(kind))?.body);
    return next({ ...request, body: mutated(request.body, dice, [shape, routes[0].response], [request.body, donor]) });
  });
  try {
    await actions[action][1]({ stage, dice, operator, spoils, client: stage.clientFor(operator) });
  } catch (error) {
    // A refusal, or a builder that finds no sense in what was picked. The simulator's own failures are in `faults`.
    if (!(error instanceof MwdkError || error instanceof TypeError) || isCrash(error)) throw error;
  } finally {
    stage.layers.shift();
  }
  await stage.simulator.settle();
}
