// Finds the orders that an operator has placed twice.
import type { AuditContext } from './context.ts';
import type { Timeline } from './timeline.ts';

const GIVEN_UP = ['rejected', 'cancelled', 'failed'];

/** An order that came to nothing may be placed again, so it counts only if it was seen open after the next one. */
function stoodAt({ points }: Timeline, time: number | undefined): boolean {
  if (!points.some(({ state }) => GIVEN_UP.includes(state))) return true;
  return points.some(({ state, earliest }) => !GIVEN_UP.includes(state) && earliest > (time ?? Infinity));
}

export function findDuplicates({ findings }: AuditContext, timelines: Iterable<Timeline>): void {
  const orders = [...timelines].filter(({ order }) => order);
  const standing = new Map<string, Timeline>();
  for (const timeline of orders.sort((a, b) => (a.order?.placedAt ?? 0) - (b.order?.placedAt ?? 0))) {
    const { key = '', placedAt, entry = 0 } = timeline.order ?? {};
    const earlier = standing.get(key);
    if (!earlier || !stoodAt(earlier, placedAt)) standing.set(key, timeline);
    else
      findings.add(entry, {
        kind: 'duplicateOrder',
        subject: 'externalId',
        summary: 'The service holds two orders of one operator with the same externalId.',
        advice: 'Do not repeat a POST whose answer was lost. The client does this safely with { once: true }.',
      });
  }
}
