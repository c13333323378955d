import type { Calendar } from '../base/calendar/calendar.ts';
import { formatInstant, parseInstant, type Instant } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Policy } from '../registry/policy.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import type { MirroredKind } from './event-types.ts';
import { asId, attempt, standingOf, statusIn } from './kinds.ts';
import type { Version } from './versions.ts';

/** A resource that waits for the operator's word. */
export interface Decision {
  kind: MirroredKind;
  id: string;
  /** The machine's state, such as `pending.rtn`. */
  state: string;
  /** The machine's events that the operator may cause now. None, in a `pending` that the machine lacks. */
  choices: string[];
  /** What the latest `…InformationRequiredNotification` of this state asked for. */
  fieldPath?: string;
  /** Absent where the mirror has not learnt when the wait began. */
  since?: string;
  /** When the service acts by itself, and with which event. The time limits are the policy's, and assumed. */
  deadline?: { event: string; at: string };
}

export interface Rules {
  operator: string;
  profile: Profile;
  /** Names the mirror's records in its store. One operator's mirrors of two network owners never meet. */
  space: string;
  policy: Policy;
  calendar: Calendar;
}

const objectsIn = (list: unknown): JsonObject[] => (Array.isArray(list) ? list.filter(isObject) : []);

/** A migration's donor sees the order wait, and has no say in it. */
function isOnlooker(body: JsonObject, operator: string): boolean {
  const roles = objectsIn(body.relatedParty).flatMap(({ id, role }) => (asId(id) === operator ? [role] : []));
  return roles.includes('donor') && !roles.includes('owner');
}

/** The versions since the resource came into its present state, which is undefined if the machine lacks it. */
function stay(versions: readonly Version[], state: string | undefined): readonly Version[] {
  const isIn = (states: readonly string[]) => (state === undefined ? states.length === 0 : states.includes(state));
  const left = versions.findLastIndex(({ states }) => states !== undefined && !isIn(states));
  const announced = versions.findLastIndex((version) => version.announced);
  const from = Math.max(left + 1, announced);
  // A question may overtake the announcement that it goes with.
  return versions.filter(
    ({ eventTime }, index) =>
      index >= from || (index > left && eventTime !== undefined && eventTime === versions[from]?.eventTime),
  );
}

function enteredAt(kind: ResourceKind, body: JsonObject, versions: readonly Version[]): Instant | undefined {
  const change = objectsIn(body.statusChange).at(-1);
  const told = change?.status === statusIn(kind, body) ? parseInstant(asId(change?.changeDate) ?? '') : undefined;
  return told ?? versions.find(({ announced, fieldPath }) => announced || fieldPath !== undefined)?.eventTime;
}

export function decisionOn(
  kind: ResourceKind,
  id: string,
  body: JsonObject,
  versions: readonly Version[],
  rules: Rules,
): Decision | undefined {
  const { lifecycle, states: [known] = [] } = standingOf(kind, body) ?? {};
  const isPending = statusIn(kind, body) === 'pending';
  // The service may ask where the machine knows of no question, and that must not go unseen.
  const state = known ?? (isPending ? 'pending' : undefined);
  if (!lifecycle || state === undefined || isOnlooker(body, rules.operator)) return undefined;
  const moves = known === undefined ? [] : lifecycle.moves(known);
  const own = moves.filter(({ by }) => by === 'operator');
  // To cancel or amend is open at most times. A decision is a way on, in a state that waits for it.
  const waits = isPending || moves.some(({ by }) => by === 'deadline');
  const leadsOn = own.some(({ event, to }) => event !== 'cancel' && to !== state);
  if (known !== undefined && !(waits && leadsOn)) return undefined;

  const present = stay(versions, known);
  const since = enteredAt(kind, body, present);
  const questions = present.flatMap(({ fieldPath, eventTime: at }) =>
    fieldPath && at !== undefined ? [{ fieldPath, at }] : [],
  );
  const timers = attempt(() => {
    if (since === undefined) return [];
    const data = kind.mirror?.dataFrom?.(questions) ?? {};
    const resource = { id, owner: rules.operator, lifecycle: lifecycle.name, state, body, data, history: [] };
    return kind.timers?.({ ...resource, enteredAt: since, updatedAt: since }, rules);
  });
  const [deadline] = (timers ?? [])
    .filter((timer) => moves.some(({ event, by }) => event === timer.event && by === 'deadline'))
    .sort((a, b) => a.at - b.at);
  return {
    kind: kind.name as MirroredKind,
    id,
    state,
    choices: own.map(({ event }) => event),
    fieldPath: questions.at(-1)?.fieldPath,
    since: since === undefined ? undefined : formatInstant(since),
    deadline: deadline && { event: deadline.event, at: formatInstant(deadline.at) },
  };
}
