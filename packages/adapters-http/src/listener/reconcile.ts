// Reads again what is open, and runs the handlers of what was missed. The mirror works out what that is.
import type { MirroredKind, ProfileName } from '@mwdk/core';
import type { ResourceKey, ResourceToDo } from '@mwdk/core/mirror';
import { quote } from '@mwdk/core/wire';
import type { Client, MwdkClient } from '../client/client.ts';
import { MwdkError } from '../client/error.ts';
import { fitsInPath } from '../client/pipeline.ts';
import { mirrorOf } from '../client/settling.ts';
import { within } from '../content/network.ts';
import { Budget, type FailedRead } from './budget.ts';
import { LONG_STEP_MS, type ListenerContext } from './context.ts';
import { followOrder } from './follow.ts';
import { runHandler } from './runs.ts';
import { listsOf, type List } from './sources.ts';

/** The options of `listener.reconcile`. */
export interface ReconcileOptions {
  /** The most requests that one run makes. Default 250. */
  maxRequests?: number;
  /** Resources to read first, which the mirror may never have seen: orders from your own database, for example. */
  adopt?: readonly { kind: MirroredKind; id: string }[];
  /** Ends the run between two steps. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The result of `listener.reconcile`. */
export interface ReconcileReport {
  requests: number;
  /** The events that were stored in place of missed notifications. */
  recovered: number;
  /** The resources and lists that were left for the next run. */
  remaining: number;
  failed: FailedRead[];
  /** The run ended early, after a 429 or three failures in a row. */
  stopped: boolean;
  /** The kinds that have no list. One that the mirror has never heard of stays unseen, unless you adopt it. */
  unlisted: MirroredKind[];
}

export const DEFAULT_MAX_REQUESTS = 250;
const STORE_PAGE = 200;
const LIST_PAGE = 100;

export function checkReconciling(
  { mirror, internals }: ListenerContext,
  client: Client<ProfileName>,
  { maxRequests = 0, adopt = [] }: ReconcileOptions,
): void {
  if (mirrorOf(client) !== mirror)
    throw new TypeError("Reconciling needs a client with the listener's mirror: createClient({ …, mirror }).");
  if (!Number.isInteger(maxRequests) || maxRequests < 0)
    throw new TypeError(`maxRequests must be a whole number, 0 or more, not ${maxRequests}.`);
  const { kinds } = internals.reconciling;
  for (const entry of Array.isArray(adopt) ? (adopt as ResourceKey[]) : [undefined]) {
    if (typeof entry?.id !== 'string' || !fitsInPath(entry.id))
      throw new TypeError('adopt must be a list of { kind, id }, with each id as text.');
    if (!kinds.includes(entry.kind))
      throw new TypeError(`The mirror holds no ${quote(entry.kind)}. Use one of: ${kinds.join(', ')}.`);
  }
}

async function findAll(
  { internals: { reconciling }, bounded }: ListenerContext,
  toDo: 'read' | 'recover',
): Promise<ResourceToDo[]> {
  const found: ResourceToDo[] = [];
  for (const kind of reconciling.kinds) {
    for (let offset = 0; ; offset += STORE_PAGE) {
      const page = await bounded(() => reconciling.find(toDo, kind, { offset, limit: STORE_PAGE }));
      found.push(...page);
      if (page.length < STORE_PAGE) break;
    }
  }
  return found;
}

/** First come those that should have changed since they were last read, and then those that were read longest ago. */
function mostOverdueFirst(open: readonly ResourceToDo[], now: number): ResourceToDo[] {
  const overdueSince = ({ dueAt = Infinity, checkedAt = -Infinity }: ResourceToDo) =>
    checkedAt < dueAt && dueAt <= now ? dueAt : Infinity;
  return open.toSorted(
    (a, b) =>
      overdueSince(a) - overdueSince(b) ||
      (a.checkedAt ?? 0) - (b.checkedAt ?? 0) ||
      (a.heardAt ?? 0) - (b.heardAt ?? 0),
  );
}

/** A time that is later than all earlier ones, so that turns are fair even while the clock stands. */
const nextCheckTime = (now: number, earlier: readonly ({ checkedAt?: number } | undefined)[]) =>
  earlier.reduce((time, each) => Math.max(time, (each?.checkedAt ?? -Infinity) + 1), now);

/** Reads a list from where the last run stopped. The client writes its items to the mirror. Returns whether it reached the end. */
async function readList(
  { internals, bounded }: ListenerContext,
  budget: Budget,
  list: List,
  offset: number,
  checkedAt: number,
): Promise<boolean> {
  const save = (next: number) =>
    bounded(() => internals.reconciling.saveListPosition(list.name, { offset: next, checkedAt }));
  while (budget.allows()) {
    // The last known item is read again. If it is missing, the list has become shorter, and is read from its start.
    const from = Math.max(0, offset - 1);
    const page = await budget.attempt((options) => list.read({ ...options, offset: from, limit: LIST_PAGE }));
    if (page instanceof MwdkError) {
      await save(offset);
      await budget.fail(list, page);
      return false;
    }
    const { length } = page.items;
    const hasShrunk = length === 0 && offset > 0;
    offset = hasShrunk ? 0 : from + length;
    const isAtEnd = !hasShrunk && length < LIST_PAGE && (offset >= page.total || length <= 1);
    await save(isAtEnd && !list.hasHistory ? 0 : offset);
    if (isAtEnd) return true;
  }
  return false;
}

async function recover(context: ListenerContext, signal: AbortSignal | undefined): Promise<number> {
  let count = 0;
  for (const resource of await findAll(context, 'recover')) {
    signal?.throwIfAborted();
    for (const event of await context.bounded(() =>
      context.internals.reconciling.recover(resource, context.reception()),
    )) {
      count++;
      context.emitEvent(event, { outcome: 'recovered' });
      if (!event.handled) await runHandler(context, event, { backoff: true });
    }
  }
  return count;
}

/** `readNothing` means that requests were made, and none of them succeeded. */
export async function reconcile(
  context: ListenerContext,
  anyClient: Client<ProfileName>,
  options: ReconcileOptions,
): Promise<{ report: ReconcileReport; readNothing: boolean }> {
  const { maxRequests = DEFAULT_MAX_REQUESTS, adopt = [], signal } = options;
  const { bounded, clock } = context;
  const { reconciling } = context.internals;
  // Only the calls of the profile's own kinds are used.
  const client = anyClient as MwdkClient;
  const budget = new Budget(context, client, maxRequests, signal);
  const positions = await bounded(() => reconciling.listPositions());
  await within(LONG_STEP_MS, signal, reconciling.prepare);
  let remaining = 0;

  for (const key of adopt) {
    if (!budget.allows()) remaining++;
    else if ((await budget.read(key)) === 'read') await bounded(() => reconciling.adopt(key));
  }

  const adopted = new Set(adopt.map(({ kind, id }) => `${kind}:${id}`));
  const open = (await findAll(context, 'read')).filter(({ kind, id }) => !adopted.has(`${kind}:${id}`));
  const checkedAt = nextCheckTime(clock.now(), open);
  const queue = mostOverdueFirst(open, clock.now()).reverse();
  async function readOpen(reserve: number): Promise<void> {
    while (queue.length > 0 && budget.allows(reserve)) {
      const resource = queue.pop() as ResourceToDo;
      if (await bounded(() => reconciling.take(resource, checkedAt))) await budget.read(resource);
    }
  }

  /** Returns how many orders are left. The newest come first, so a backlog does not hold them up. */
  async function follow(reserve: number): Promise<number> {
    if (!reconciling.kinds.includes('productOrder')) return 0;
    let left = 0;
    for (const order of await bounded(() =>
      reconciling.find('follow', 'productOrder', { limit: STORE_PAGE, reverse: true }),
    ))
      if (!budget.allows(reserve) || !(await followOrder(context, budget, order, reserve))) left++;
    return left;
  }

  // Each step leaves a share for the next, so that many open resources do not keep products and lists from being read.
  const lists = listsOf(client).filter(({ kind }) => reconciling.kinds.includes(kind));
  const share = Math.floor(maxRequests / 8);
  const listShare = Math.min(share, lists.length);
  await readOpen(share + listShare);
  let unfollowed = await follow(listShare);
  const listedAt = nextCheckTime(clock.now(), Object.values(positions));
  const lastRead = ({ name }: List) => positions[name]?.checkedAt ?? 0;
  for (const list of lists.toSorted((a, b) => lastRead(a) - lastRead(b)))
    if (!(await readList(context, budget, list, positions[list.name]?.offset ?? 0, listedAt))) remaining++;
  if (queue.length > 0 && budget.allows()) {
    await readOpen(0);
    unfollowed = await follow(0);
  }

  // Handlers run last, so the handler of a completed order finds its products in the mirror.
  const recovered = await recover(context, signal);
  const { requests, succeeded, failed, stopped } = budget;
  const unlisted = reconciling.kinds.filter((kind) => !lists.some((list) => list.kind === kind));
  const report = { requests, recovered, remaining: remaining + queue.length + unfollowed, failed, stopped, unlisted };
  return { report, readNothing: requests > 0 && succeeded === 0 };
}
