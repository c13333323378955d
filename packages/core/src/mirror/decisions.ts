// Works out whether a resource waits for the operator's decision, since when, and until when.
import { formatInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { JsonObject } from '../base/wire/json.ts';
import type { MirroredKind } from '../registry/events.ts';
import type { MirrorContext } from './context.ts';
import { asInstant, historyOf } from './images.ts';
import { tryCall } from './kinds.ts';
import { possibleStatesOf, statusIn } from './states.ts';
import type { Version } from './versions.ts';

/** A resource that waits for the operator's decision. */
export interface Decision {
  kind: MirroredKind;
  id: string;
  /** The machine's state, such as `pending.rtn`. */
  state: string;
  /** The machine's events that the operator may cause now. Empty if the machine has no such `pending` state. */
  choices: string[];
  /** What the latest `…InformationRequiredNotification` of this state asked for. */
  fieldPath?: string;
  /** When the wait began. Absent if the mirror has not learnt that. */
  since?: string;
  /**
   * When the service acts by itself, and with which event. The time limits come from the policy, and are assumed.
   * `estimated` means that the notification was lost, so this is the earliest that the deadline can be.
   */
  deadline?: { event: string; at: string; estimated?: true };
}

/** TM Forum's usual status for a resource that waits for the operator. */
const PENDING = 'pending';

/** Tells whether the operator only sees a resource, such as another operator's order that takes one of its lines. */
export const isObserver = ({ mirror }: ResourceKind, body: JsonObject, { operator }: MirrorContext): boolean =>
  tryCall(() => mirror?.isObserver?.(body, operator)) ?? false;

/** Returns the versions since the resource entered its present state. `state` is undefined if the machine lacks it. */
function versionsInState(versions: readonly Version[], state: string | undefined): readonly Version[] {
  const isIn = (states: readonly string[]) => (state === undefined ? states.length === 0 : states.includes(state));
  const lastInOtherState = versions.findLastIndex(({ states }) => states !== undefined && !isIn(states));
  const lastAnnounced = versions.findLastIndex((version) => version.announced);
  const from = Math.max(lastInOtherState + 1, lastAnnounced);
  // A question can arrive before the announcement of its state. It then has the same eventTime.
  return versions.filter(
    ({ eventTime }, index) =>
      index >= from || (index > lastInOtherState && eventTime !== undefined && eventTime === versions[from]?.eventTime),
  );
}

/** Returns when the present state began: by `statusChange`, or else by the first notification about that state. */
function enteredAt(kind: ResourceKind, body: JsonObject, versions: readonly Version[]): Instant | undefined {
  const change = historyOf(body).at(-1);
  const recorded = change?.status === statusIn(kind, body) ? asInstant(change?.changeDate) : undefined;
  return recorded ?? versions.find(({ announced, fieldPath }) => announced || fieldPath !== undefined)?.eventTime;
}

/** Returns the decision that a resource waits for, or undefined if it waits for none from this operator. */
export function decisionOn(
  kind: ResourceKind,
  id: string,
  body: JsonObject,
  versions: readonly Version[],
  context: MirrorContext,
): Decision | undefined {
  const { lifecycle, states: [machineState] = [] } = possibleStatesOf(kind, body) ?? {};
  const isPending = statusIn(kind, body) === PENDING;
  // A pending resource is listed even if its machine has no such state, so that the operator misses no question.
  const state = machineState ?? (isPending ? PENDING : undefined);
  if (!lifecycle || state === undefined) return undefined;
  if (isObserver(kind, body, context)) return undefined;
  const moves = machineState === undefined ? [] : lifecycle.moves(machineState);
  const operatorMoves = moves.filter(({ by }) => by === 'operator');
  // Most states allow cancelling or amending, so those moves do not make a decision. The state must be waiting, and the
  // operator must have some other move that leaves it.
  const isWaiting = isPending || moves.some(({ by }) => by === 'deadline');
  const canProceed = operatorMoves.some(({ event, to }) => event !== 'cancel' && to !== state);
  if (machineState !== undefined && !(isWaiting && canProceed)) return undefined;

  const inState = versionsInState(versions, machineState);
  const since = enteredAt(kind, body, inState);
  const start = since ?? inState.find(({ enteredAfter }) => enteredAfter !== undefined)?.enteredAfter;
  const questions = inState.flatMap(({ fieldPath, eventTime: at }) =>
    fieldPath && at !== undefined ? [{ fieldPath, at }] : [],
  );
  const timers = tryCall(() => {
    if (start === undefined) return [];
    const data = kind.mirror?.dataFrom?.(questions) ?? {};
    const resource = { id, owner: context.operator, lifecycle: lifecycle.name, state, body, data, history: [] };
    return kind.timers?.({ ...resource, enteredAt: start, updatedAt: start }, context);
  });
  const [deadline] = (timers ?? [])
    .filter((timer) => moves.some(({ event, by }) => event === timer.event && by === 'deadline'))
    .sort((a, b) => a.at - b.at);
  return {
    kind: kind.name as MirroredKind,
    id,
    state,
    choices: operatorMoves.map(({ event }) => event),
    fieldPath: questions.at(-1)?.fieldPath,
    since: since === undefined ? undefined : formatInstant(since),
    deadline: deadline && {
      event: deadline.event,
      at: formatInstant(deadline.at),
      ...(since === undefined && { estimated: true }),
    },
  };
}
