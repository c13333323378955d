import { lifecycleNamed, type Resource, type ResourceKind } from '../../base/lifecycle/resource.ts';
import { Refusal } from '../../base/wire/error.ts';
import { overgrowth } from '../../base/wire/growth.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import { id, idOrNumber, struct } from '../../base/wire/shape.ts';
import { ControlError, controlInput } from './control-error.ts';
import type { Engine } from './engine.ts';
import type { EventHandler } from './service.ts';
import type { Work } from './work.ts';

/** An action of the provider's staff, for `simulator.act`. The event's own fields stand beside these three. */
export interface BackOfficeEvent {
  /** The kind of resource, such as `productOrder`. */
  resource: string;
  /** The id of the resource. An event that creates resources, such as `openMassFault`, has none. */
  id?: string;
  /** An event of the resource's machine. */
  type: string;
  [field: string]: unknown;
}

const address = struct({ resource: id, type: id }, { id: idOrNumber });
const noInput = struct({});

export const eventHandlerFor = (engine: Engine, kind: ResourceKind, event: string): EventHandler | undefined =>
  engine.services
    .flatMap((service) => service.events ?? [])
    .find((handler) => handler.kind.name === kind.name && handler.event === event);

/** Returns the events that the back office may send now. A deadline's event is among them: it may be sent early. */
const allowedEvents = async (work: Work, kind: ResourceKind, resource: Resource): Promise<string[]> =>
  (await work.allowedMoves(kind, resource)).flatMap(({ by, event }) => (by === 'operator' ? [] : [event]));

async function whyNotAllowed(work: Work, kind: ResourceKind, resource: Resource, event: string): Promise<string> {
  const move = lifecycleNamed(kind, resource.lifecycle).step(resource.state, event);
  const failure = move && move.by !== 'operator' && (await work.guardFailure(kind, resource, move));
  return failure || `The ${kind.name} is ${resource.state}, which does not allow ${quote(event)}.`;
}

export function sendEvent(
  engine: Engine,
  work: Work,
  kind: ResourceKind,
  resource: Resource,
  event: string,
  input: unknown = {},
) {
  return eventHandlerFor(engine, kind, event)?.run(work, resource, input) ?? work.step(kind, resource, event);
}

async function open(engine: Engine, kind: ResourceKind, type: string, input: object): Promise<unknown[]> {
  const openers = engine.services
    .flatMap((service) => service.openers ?? [])
    .filter((each) => each.kind.name === kind.name);
  const opener = openers.find(({ event }) => event === type);
  if (!opener) {
    const others =
      openers.length > 0 ? ` These events need none: ${openers.map(({ event }) => event).join(', ')}.` : '';
    throw new ControlError(400, `Add id: the ${kind.name} that ${quote(type)} is sent to.${others}`);
  }
  const checked = controlInput(opener.input, input, `${type} event`);
  return (await engine.write((work) => opener.run(work, checked))).map(({ body }) => body);
}

/** Sends a back-office event. Returns the resource as it is afterwards, or the list of resources that the event created. */
export async function act(engine: Engine, event: BackOfficeEvent): Promise<unknown> {
  if (!isObject(event))
    throw new ControlError(400, `Expected an event, { resource, id, type }, but got ${quote(event)}.`);
  const { resource: name, id: given, type, ...input } = event;
  controlInput(address, { resource: name, id: given, type }, 'event');
  const { kinds } = engine.config;
  const kind = kinds.find((candidate) => candidate.name === name);
  if (!kind)
    throw new ControlError(
      400,
      `There is no resource ${quote(name)}. Use one of: ${kinds.map((each) => each.name).join(', ')}.`,
    );
  if (given === undefined) return open(engine, kind, type, input);

  const target = String(given);
  await engine.write(async (work) => {
    const resource = await work.load(kind, target);
    if (!resource) throw new ControlError(404, `There is no ${name} ${quote(target)}.`);
    const allowed = await allowedEvents(work, kind, resource);
    if (!allowed.includes(type)) {
      const advice = allowed.length > 0 ? `It allows: ${allowed.join(', ')}.` : 'It allows no back-office event.';
      throw new ControlError(409, `${await whyNotAllowed(work, kind, resource, type)} ${advice}`, allowed);
    }
    controlInput(eventHandlerFor(engine, kind, type)?.input ?? noInput, input, `${type} event`);
    await sendEvent(engine, work, kind, resource, type, input).catch((error: unknown) => {
      throw error instanceof Refusal ? new ControlError(409, error.message, allowed) : error;
    });
    for (const { before, after } of work.changes) {
      const excess = overgrowth(before?.body, after.body);
      if (excess) throw new ControlError(409, excess.hint, allowed);
    }
  });
  return engine.read(async (work) => (await work.load(kind, target))?.body);
}
