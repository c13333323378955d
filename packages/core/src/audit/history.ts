// Judges a ticket's `statusChange`. It lists every move, so it shows more than the sightings of other resources.
import { traitsOf } from '../apis/ticket/ticket-types.ts';
import type { Instant } from '../base/calendar/time.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { asInstant } from '../mirror/images.ts';
import { tryCall } from '../mirror/kinds.ts';
import type { AuditContext } from './context.ts';
import { movesBetween, reportMove } from './moves.ts';
import { statesIn, type Timeline } from './timeline.ts';
import type { Wait, Waits } from './waits.ts';

interface Change {
  status: string;
  at: Instant;
}

/** Returns an empty list unless the history is oldest first, and ends in the present status. */
function changesIn({ statusChange, status: present }: JsonObject): Change[] {
  const changes: Change[] = [];
  for (const change of Array.isArray(statusChange) ? statusChange : []) {
    const { status, changeDate }: JsonObject = isObject(change) ? change : {};
    const at = asInstant(changeDate);
    if (typeof status !== 'string' || at === undefined || at < (changes.at(-1)?.at ?? at)) return [];
    changes.push({ status, at });
  }
  return changes.at(-1)?.status === present ? changes : [];
}

/** `seenAt` is the earliest time at which the body can have been true. */
export function judgeHistory(
  context: AuditContext,
  waits: Waits,
  timeline: Timeline,
  { image, entry, seenAt }: { image: JsonObject; entry: number; seenAt: Instant | undefined },
): void {
  const [changes, [lifecycle]] = [changesIn(image), timeline.lifecycles];
  if (!lifecycle || changes.length === 0) return;
  const awaitsConfirmation = tryCall(() => traitsOf(image as Parameters<typeof traitsOf>[0])?.closesBy) === 'expire';
  const waitAfter = ({ status: state, at: since }: Change): Wait | undefined =>
    awaitsConfirmation && state === 'resolved'
      ? { setting: 'ticket.confirmationWorkingDays', state, since }
      : undefined;

  for (let index = Math.max(1, timeline.historyJudged ?? 0); index < changes.length; index++) {
    const [from, to] = changes.slice(index - 1, index + 1) as [Change, Change];
    const isKnown = [from, to].every(({ status }) => statesIn(lifecycle, status).length > 0);
    if (!isKnown || from.status === to.status) continue;
    const [move, ...others] = movesBetween(lifecycle, from.status, to.status);
    if (!move) reportMove(context, timeline, from.status, to.status, entry);
    else if (others.length === 0) context.evidence.onMove('confirmed', lifecycle, move, entry);
    if (move?.by === 'deadline' && others.length === 0) waits.ranOut(timeline, from.status, entry);
    const wait = waitAfter(from);
    if (wait) waits.lasted(wait, to.at, entry);
    if (wait && to.status === 'closed') waits.ended(timeline, wait, to.at, entry);
  }
  timeline.historyJudged = Math.max(changes.length, timeline.historyJudged ?? 0);
  const open = waitAfter(changes.at(-1) as Change);
  if (open && seenAt !== undefined) waits.lasted(open, seenAt, entry);
}
