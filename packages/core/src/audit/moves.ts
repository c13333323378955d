// Compares the states in which a resource was seen with its machine. Any number of sightings may be missing in between.
import { SECOND } from '../base/calendar/time.ts';
import type { Lifecycle, Move } from '../base/lifecycle/lifecycle.ts';
import { reachable } from '../mirror/states.ts';
import type { AuditContext } from './context.ts';
import { CLOCK_SLACK } from './exchange.ts';
import { TELL_US } from './findings.ts';
import { foreseeable } from './rule-findings.ts';
import { lifecyclesOf, statesIn, type Point, type Timeline } from './timeline.ts';

function leads(lifecycle: Lifecycle, from: string, to: string, allowed?: (move: Move) => boolean): boolean {
  const reached = reachable(lifecycle, statesIn(lifecycle, from), allowed);
  return statesIn(lifecycle, to).some((state) => reached.has(state));
}

export const movesBetween = (lifecycle: Lifecycle, from: string, to: string): Move[] =>
  statesIn(lifecycle, from)
    .flatMap((state) => lifecycle.moves(state))
    .filter((move) => statesIn(lifecycle, to).includes(move.to));

const isBefore = (a: Point, b: Point) => a.latest + CLOCK_SLACK < b.earliest;

export function reportMove(context: AuditContext, timeline: Timeline, from: string, to: string, entry: number): void {
  const machine = timeline.lifecycles[0]?.name ?? timeline.kind.name;
  timeline.isOffChart = true;
  context.findings.add(entry, {
    kind: 'unknownTransition',
    subject: `${machine} ${from} ${to}`,
    summary: `A ${timeline.kind.name} went from ${from} to ${to}, which the machine ${machine} does not allow.`,
    advice: `Make your backend follow the state that the service sends. ${TELL_US}`,
  });
}

/** Reports the first state that no path leads to from an earlier one. */
function checkPaths(context: AuditContext, timeline: Timeline, points: readonly Point[]): void {
  const canFollow = (a: Point, b: Point) => lifecyclesOf(timeline).some((each) => leads(each, a.state, b.state));
  // The first sighting of each state, with the state that was seen last at the end.
  const seen = new Map<string, Point>();
  for (const point of points) {
    // Two states of which neither leads to the other cannot both be right, whichever came first.
    const from = [...seen.values()].findLast(
      (first) =>
        first.state !== point.state && !canFollow(first, point) && (isBefore(first, point) || !canFollow(point, first)),
    );
    if (from) return reportMove(context, timeline, from.state, point.state, point.entry);
    const first = seen.get(point.state) ?? point;
    seen.delete(point.state);
    seen.set(point.state, first);
  }
}

/** Confirms each move without which the later state cannot be reached, or which alone sends that notification. */
function confirmMoves({ evidence }: AuditContext, lifecycle: Lifecycle, points: readonly Point[]): void {
  const all = lifecycle.states.flatMap((state) => lifecycle.moves(state));
  if (!all.some(({ assumed }) => assumed)) return;
  for (const [index, point] of points.entries()) {
    const { state, eventType = '', entry } = point;
    const before = points[index - 1];
    const senders = all.filter(({ to, notifies }) => to === state && notifies?.includes(eventType));
    // Within one second, only the machine tells which of two states came first.
    const hasMoved =
      before && before.state !== state && (isBefore(before, point) || !leads(lifecycle, state, before.state));
    const isNeeded = (move: Move) => !leads(lifecycle, before?.state ?? state, state, (other) => other !== move);
    const needed =
      hasMoved && leads(lifecycle, before.state, state) ? all.filter((move) => move.assumed && isNeeded(move)) : [];
    for (const move of new Set([...(senders.length === 1 ? senders : []), ...needed]))
      evidence.onMove('confirmed', lifecycle, move, entry);
  }
}

/** A cancel task that succeeds confirms the move from the state before it. One that fails in that state contradicts it. */
function judgeCancelTasks(context: AuditContext, timeline: Timeline, lifecycle: Lifecycle, points: readonly Point[]) {
  const backOfficeMs = context.policy.provider.backOfficeSeconds * SECOND + CLOCK_SLACK;
  for (const { done, at, entry } of timeline.cancelTasks?.values() ?? []) {
    const before = points.findLast(({ earliest, state }) => earliest <= at && state !== 'cancelled');
    const after = points.find(({ earliest, state }) => (done ? state === 'cancelled' : earliest > at + CLOCK_SLACK));
    const move = before && lifecycle.states.includes(before.state) && lifecycle.step(before.state, 'cancel');
    if (!move || !after) continue;
    if (!done && after.state === before.state) context.evidence.onMove('contradicted', lifecycle, move, entry);
    // A ticket's history shows its moves. An order leaves its first state soon, and the recording may lack that.
    const isSameStay = before.stay !== undefined && before.stay === after.stay && before.code === after.code;
    if (done && isSameStay && (before.state !== lifecycle.initial || at - before.latest <= backOfficeMs))
      context.evidence.onMove('confirmed', lifecycle, move, entry);
  }
}

const skipsVerification = ({ event, guard }: Move) => event !== 'verify' && guard !== 'passesVerification';

/** A rejection that no rule predicted is no finding: the back office may reject for reasons of its own. */
function judgeVerification({ findings, evidence }: AuditContext, timeline: Timeline, points: readonly Point[]): void {
  const rejected = points.find(({ state, code }) => state === 'rejected' && code !== undefined);
  const verified = points.find(({ state }) =>
    lifecyclesOf(timeline).every((each) => !leads(each, each.initial, state, skipsVerification)),
  );
  const named = timeline.rejections?.filter(({ rule }) => rule.code === Number(rejected?.code)) ?? [];
  if (rejected && named[0]) {
    findings.add(rejected.entry, foreseeable(named[0].rule));
    if (named.length === 1) evidence.onRule('confirmed', named[0].rule.id, rejected.entry);
  }
  for (const { rule, ifAccepted } of timeline.rejections ?? []) {
    if (!verified || !ifAccepted) continue;
    findings.add(verified.entry, ifAccepted);
    evidence.onRule('contradicted', rule.id, verified.entry);
  }
}

/** `points` are the timeline's, in the order of the service's time. */
export function judgeMoves(context: AuditContext, timeline: Timeline, points: readonly Point[]): void {
  // A work order is identified by an externalId, which a later order may have too.
  if (timeline.kind.mirror?.idField) return;
  if (!timeline.isOffChart) checkPaths(context, timeline, points);
  if (timeline.rejections) judgeVerification(context, timeline, points);
  const [lifecycle, ...others] = lifecyclesOf(timeline);
  if (!lifecycle || others.length > 0 || timeline.isOffChart) return;
  if (!timeline.historyJudged) confirmMoves(context, lifecycle, points);
  judgeCancelTasks(context, timeline, lifecycle, points);
}
