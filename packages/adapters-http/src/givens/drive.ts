import type { Order, Ticket } from '@mwdk/core';
import { LIFECYCLE_OF } from '@mwdk/core/apis';
import { lifecycleNamed, type Resource, type ResourceKind } from '@mwdk/core/lifecycle';
import { ownedBy } from '@mwdk/core/simulator';
import { referredId } from '@mwdk/core/wire';
import { GivenError, type KitContext } from './context.ts';
import { defaultMoves } from './default-moves.ts';
import { placeOrder, PROCESSES, type OrderOptions, type Process } from './orders.ts';
import { eventsOf, guardsOn, type GraphPath } from './paths.ts';
import { openTicket } from './tickets.ts';

/** A move that has been made. Its notifications have been delivered, unless a fault delays them. */
export interface Step {
  id: string;
  event: string;
  by: 'operator' | 'provider' | 'deadline';
  from: string;
  to: string;
}

/** The options of `kit.drive`. */
export interface DriveOptions extends OrderOptions {
  /** The id of a resource that you created. Its history must match the start of the path. Default: a new order or ticket. */
  id?: string;
  /** For each event, either the fields to send with it, or a function that makes the move instead of the kit. */
  moves?: Readonly<Record<string, Readonly<Record<string, unknown>> | ((id: string) => unknown)>>;
  /** Called after each move. The kit awaits its result. */
  afterStep?(step: Step): unknown;
}

export type Drive = <Body extends { id: string } = Order | Ticket>(
  path: GraphPath,
  options?: DriveOptions,
) => Promise<Body>;

/** For each kind of cancel task, the field that refers to the resource being cancelled. */
const CANCEL_TASKS = {
  cancelProductOrderTask: 'productOrder',
  cancelFaultTicketTask: 'faultTicket',
  cancelAssistTicketTask: 'assistTicket',
};

const keyOf = <Key extends string>(table: Record<Key, unknown>, wanted: (value: never) => boolean) =>
  (Object.keys(table) as Key[]).find((key) => wanted(table[key] as never));

function start(kit: KitContext, machine: string, guards: readonly string[], options: DriveOptions): Promise<string> {
  const process = keyOf<Process>(PROCESSES, (name) => name === machine);
  if (process) return placeOrder(kit, process, options, guards);
  const type = keyOf(LIFECYCLE_OF, ({ name }) => name === machine);
  if (type) return openTicket(kit, type, options);
  throw new TypeError(`The kit opens only orders and tickets. Make the ${machine} yourself, and give its id.`);
}

/** An operator's `cancel` only creates a cancel task. This completes that task, and returns whether there was one. */
async function finishCancelling(kit: KitContext, { id, owner }: Resource): Promise<boolean> {
  for (const kind of kit.config.kinds) {
    const field = CANCEL_TASKS[kind.name as keyof typeof CANCEL_TASKS] as string | undefined;
    if (field === undefined) continue;
    const task = (await kit.browse(kind, ownedBy(owner))).find(
      ({ state, body }) => state === 'acknowledged' && referredId((body as Record<string, object>)[field] ?? {}) === id,
    );
    if (task) return kit.simulator.act({ resource: kind.name, id: task.id, type: 'complete' }).then(() => true);
  }
  return false;
}

async function makeMove(kit: KitContext, kind: ResourceKind, resource: Resource, event: string, options: DriveOptions) {
  const { id, owner, lifecycle, state } = resource;
  const own = options.moves?.[event];
  const defaults = defaultMoves[kind.name];
  const call = defaults?.calls[event];
  const move = lifecycleNamed(kind, lifecycle).step(state, event);
  const context = () => ({ ...(resource as Resource<never>), kit, client: kit.client(owner), guard: move?.guard });
  if (event === 'cancel' && (await finishCancelling(kit, resource))) return;
  if (typeof own === 'function') await own(id);
  else if (move?.by !== 'operator') {
    const input = own ?? (await defaults?.inputs[event]?.(context()));
    await kit.simulator.act({ ...input, resource: kind.name, id, type: event });
  } else if (own === undefined && call) await call(context());
  else throw new TypeError(`"${event}" is the operator's move. Give a function that makes it, in moves.${event}.`);
  if (event === 'cancel') await finishCancelling(kit, resource);
}

function leftThePath({ id, lifecycle, state, body }: Resource, event: string, made?: { event: string }): Error {
  const { additionalState } = body as { additionalState?: { code?: string; description?: string } };
  const why = additionalState ? ` (${additionalState.code}: ${additionalState.description})` : '';
  const instead = made ? `"${made.event}" happened instead` : 'nothing happened';
  return new GivenError(`The ${lifecycle} ${id} left the path at "${event}": ${instead}, and it is ${state}${why}.`);
}

/** Adds a reason to an error's message, unless it is there already. The error keeps its class and its fields. */
function withReason(error: unknown, reason: string | undefined): unknown {
  if (reason && error instanceof Error && !error.message.includes(reason)) error.message += ` ${reason}`;
  return error;
}

export function createDriver(kit: KitContext): Drive {
  return async <Body>(path: GraphPath, options: DriveOptions = {}) => {
    const machine = path?.state?.machine?.id;
    const kind = kit.config.kinds.find(({ lifecycles }) => lifecycles.some(({ name }) => name === machine));
    if (!kind)
      throw new TypeError("drive needs a path through one of this profile's machines, as pathsThrough returns.");
    const lifecycle = lifecycleNamed(kind, machine);
    const id = options.id ?? (await start(kit, machine, guardsOn(lifecycle, path), options));

    const current = async (): Promise<Resource> => {
      await kit.simulator.settle();
      const resource = await kit.load(kind, id);
      if (resource?.lifecycle === machine) return resource;
      throw new TypeError(`There is no ${machine} ${JSON.stringify(id)}.`);
    };

    let resource = await current();
    /** How many steps of the resource's history have been matched with the path. */
    let matched = 0;
    const nextMove = (event: string) => lifecycle.step(resource.history[matched]?.from ?? resource.state, event);
    const guardFailure = async (event: string) => {
      const move = lifecycle.step(resource.state, event);
      return move?.guard === undefined ? undefined : kit.guardFailure(kind, resource, move);
    };

    const take = async (event: string) => {
      // The backend under test may have made the move already, in answer to a notification.
      if (!resource.history[matched])
        await makeMove(kit, kind, resource, event, options).catch(async (error: unknown) => {
          throw withReason(error, await guardFailure(event));
        });
      resource = await current();
      const made = resource.history[matched];
      if (made?.event !== event) throw withReason(leftThePath(resource, event, made), await guardFailure(event));
      matched++;
      await options.afterStep?.({ id, event, by: made.by, from: made.from, to: made.to });
      if (options.afterStep) resource = await current();
    };

    for (const event of eventsOf(path)) {
      // A path ignores guards, so it may lack the move that satisfies one.
      const first = defaultMoves[kind.name]?.satisfiedBy?.[nextMove(event)?.guard ?? ''];
      const made = resource.history[matched];
      if (first && (made ? made.event === first : await guardFailure(event))) await take(first);
      await take(event);
    }
    return resource.body as Body;
  };
}
