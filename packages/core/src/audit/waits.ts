// Learns the time limits from how long resources waited for the operator, and finds the decisions that ran out.
import { STATE } from '../apis/ordering/moves.ts';
import { atHour, DAY, dayNumber, formatDay, SECOND, type Instant } from '../base/calendar/time.ts';
import type { AuditContext } from './context.ts';
import { CLOCK_SLACK } from './exchange.ts';
import { MOST_DAYS, valueIn, type Range, type Setting } from './numbers.ts';
import type { Point, Timeline } from './timeline.ts';

const ORDER_LIMITS: Readonly<Record<string, Setting>> = {
  'pending.rtn': 'ordering.resumptionWorkingDays',
  'pending.estimate': 'ordering.estimateWorkingDays',
};

/** One stay in a state that ends after a number of working days. */
export interface Wait {
  setting: Setting;
  state: string;
  since: Instant;
}

/** So many waits must end on different days, each after the same time, before that is taken for a limit. */
const AGREEING_DAYS = 3;

export class Waits {
  /** The waits that the service ended at another time than midnight. Its back office may have had other reasons. */
  private readonly untimed = new Map<Setting, Range & { days: Set<number>; entries: number[] }>();

  constructor(private readonly context: AuditContext) {}

  /** Counts the working days after the first day of the wait, up to and including a day. */
  private count({ since }: Wait, day: number): number {
    return day <= dayNumber(since) ? 0 : this.context.calendar.countWorkingDays(since, formatDay(day));
  }

  /** The resource was still waiting at that time. */
  lasted(wait: Wait, at: Instant, entry: number): void {
    const day = dayNumber(at - CLOCK_SLACK);
    if (day <= dayNumber(wait.since) || at - wait.since > MOST_DAYS * DAY) return;
    this.context.numbers.observe(wait.setting, { atLeast: this.count(wait, day - 1) + 1, atMost: Infinity }, entry);
  }

  /** The resource went where the deadline leads, and the recording has no request of the operator's that explains it. */
  ended(timeline: Timeline, wait: Wait, at: Instant, entry: number): void {
    if ((timeline.lastRequestAt ?? -Infinity) >= wait.since || at - wait.since > MOST_DAYS * DAY) return;
    const { calendar, numbers, policy } = this.context;
    const day = dayNumber(at + SECOND);
    const days = this.count(wait, day - 1);
    const isMidnight = (instant: Instant) => Math.abs(instant - atHour(instant + SECOND, 0)) <= SECOND;
    // A wait that also began at midnight is a test's, whose clock moves by whole days.
    const isTimed = isMidnight(at) && !isMidnight(wait.since) && days > 0 && calendar.isWorkingDay(formatDay(day - 1));
    if (isTimed) numbers.observe(wait.setting, { atLeast: days, atMost: days }, entry);
    else {
      // The limit may end at this hour of its last day, or a nightly job may act on the day after.
      const known = this.untimed.get(wait.setting) ?? { atLeast: 0, atMost: Infinity, days: new Set(), entries: [] };
      this.untimed.set(wait.setting, known);
      known.atLeast = Math.max(known.atLeast, days);
      known.atMost = Math.min(known.atMost, this.count(wait, day));
      if (known.days.size < known.days.add(day).size) known.entries.push(entry);
    }
    if (isTimed || days >= valueIn(policy, wait.setting)) this.ranOut(timeline, wait.state, entry);
  }

  ranOut({ kind }: Timeline, state: string, entry: number): void {
    this.context.findings.add(entry, {
      kind: 'missedDecision',
      subject: `${kind.name} ${state}`,
      summary: `A ${kind.name} stayed in ${state} until the time for the operator's decision ran out.`,
      advice: 'Answer before the deadline. mirror.awaiting() lists what waits, and until when.',
    });
  }

  /** An order has no history, so a wait begins with its notification, and lasts while the order looks the same. */
  judgeOrder(timeline: Timeline, points: readonly Point[]): void {
    let open: { wait: Wait; start: Point } | undefined;
    for (const point of points) {
      const { state, announced, earliest, entry } = point;
      const setting = ORDER_LIMITS[state];
      if (setting && point.eventType === STATE) {
        open = { wait: { setting, state, since: earliest }, start: point };
        continue;
      }
      if (!open || point.stay === undefined) continue;
      const { wait, start } = open;
      const isSameStay = point.stay === start.stay && (point.code ?? start.code) === start.code;
      if (isSameStay && state === wait.state) this.lasted(wait, earliest, entry);
      else if (state === 'cancelled' && !announced) continue;
      else if (earliest > wait.since) {
        if (isSameStay && state === 'cancelled') this.ended(timeline, wait, earliest, entry);
        open = undefined;
      }
    }
  }

  finish(): void {
    for (const [setting, { atLeast, atMost, entries }] of this.untimed) {
      if (entries.length < AGREEING_DAYS || atLeast === 0 || atLeast > atMost) continue;
      for (const entry of entries) this.context.numbers.observe(setting, { atLeast, atMost }, entry);
    }
  }
}
