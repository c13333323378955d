// Finds the machine and the state of a resource from its wire form.
import { toInstant, type Instant, type When } from '../base/calendar/time.ts';
import { statusOf, type StateOf } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { isObject, quote, type JsonObject } from '../base/wire/json.ts';
import type { KnownOrString } from '../base/wire/known-or-string.ts';
import { allKinds, type ResourceName, type Lifecycles } from './concepts.ts';

/** A resource's place in its lifecycle. */
export interface MachineState {
  /** A key of `machines`. */
  machine: keyof Lifecycles;
  /** The state in that machine, such as `pending.rtn`. */
  state: StateOf<Lifecycles[keyof Lifecycles]>;
}

function statusIn({ statusField }: ResourceKind, body: JsonObject): unknown {
  const field = body[statusField];
  return isObject(field) ? field[statusField] : field;
}

function stateAs(kind: ResourceKind, body: JsonObject, now: Instant | undefined): MachineState | undefined {
  const lifecycle = kind.lifecycleOf?.(body) ?? kind.lifecycles[0];
  const shown = kind.stateOf?.(body, now) ?? statusIn(kind, body);
  // Where the wire does not show which child state it is, the parent state is the answer.
  const isKnown = lifecycle.states.some((state) => state === shown || statusOf(state) === shown);
  return isKnown ? ({ machine: lifecycle.name, state: shown } as MachineState) : undefined;
}

/**
 * Returns the machine that a resource follows, and its state in that machine.
 * @param kind The resource's name in the API's path, such as `productOrder` or `troubleTicket`.
 * @param resource Its wire form, as a GET returns it.
 * @param options `now` decides whether a qualification has expired. Without it, a qualification is just `done`.
 * @throws TypeError if the kind is unknown, or the resource does not show its machine or one of that machine's states.
 * @example
 * stateOf('productOrder', order); // { machine: 'productOrder', state: 'inprogress' }
 */
export function stateOf<Kind extends string>(
  kind: KnownOrString<Kind, ResourceName>,
  resource: unknown,
  options: { now?: When } = {},
): MachineState {
  const named = allKinds.filter(({ name }) => name === kind);
  const [first] = named;
  if (!first) {
    const names = [...new Set(allKinds.map(({ name }) => name))].join(', ');
    throw new TypeError(`There is no kind of resource ${quote(kind)}. Use one of: ${names}.`);
  }
  if (!isObject(resource)) throw new TypeError(`Expected a ${kind} as an object, but got ${quote(resource)}.`);
  const missing = first.missingForLifecycle?.(resource);
  if (missing)
    throw new TypeError(`The ${kind} has no valid ${missing}, which decides its machine. Pass it as a GET returns it.`);

  const now = options?.now === undefined ? undefined : toInstant(options.now);
  // A notification does not say whether a work order is an order's or a ticket's, so its status may have to decide.
  const alike = allKinds.filter(({ name, eventKey }) => name !== kind && eventKey === first.eventKey);
  try {
    for (const candidate of [...named, ...alike]) {
      const found = stateAs(candidate, resource, now);
      if (found) return found;
    }
  } catch (cause) {
    if (named.some((each) => statusIn(each, resource) !== undefined))
      throw new TypeError(`The ${kind} is malformed: ${(cause as Error).message}`, { cause });
  }

  const shown = named.find((each) => statusIn(each, resource) !== undefined);
  if (!shown) throw new TypeError(`The ${kind} has no ${first.statusField}. Pass it as a GET returns it.`);
  const { name, states } = shown.lifecycleOf?.(resource) ?? shown.lifecycles[0];
  throw new TypeError(
    `The ${shown.statusField} ${quote(statusIn(shown, resource))} is no state of the machine ${name}, which has: ${states.join(', ')}.`,
  );
}
