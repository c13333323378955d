// Learns the time limits from how long resources waited for the operator, and finds the decisions that ran out.
import { STATE } from '../apis/ordering/moves.ts';
import { atHour, DAY, dayNumber, formatDay, SECOND, type Instant } from '../base/calendar/time.ts';
import type { AuditContext } from './context.ts';
import { CLOCK_SLACK } from './exchange.ts';
import { MOST_DAYS, overlap, valueIn, type Range, type Setting } from './numbers.ts';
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

/** A wait that ended where its deadline leads, with the limits that would explain it. */
interface Ending extends Range {
  timeline: Timeline;
  wait: Wait;
  day: number;
  /** It fell at the midnight after a working day, as a deadline does. */
  isTimed: boolean;
  entry: number;
}

/** A length counts as the limit only if waits of that length have ended on this many different days. */
const AGREEING_DAYS = 3;

/** Tells whether the operator sent a request during the wait, which may have ended it. */
const isByOperator = ({ timeline, wait }: Ending) => (timeline.lastRequestAt ?? -Infinity) >= wait.since;

export class Waits {
  private readonly endings = new Map<Setting, Ending[]>();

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

  /** The resource went where the deadline leads. The operator or the back office may have sent it there too. */
  ended(timeline: Timeline, wait: Wait, at: Instant, entry: number): void {
    if (at - wait.since > MOST_DAYS * DAY) return;
    const { calendar } = this.context;
    const day = dayNumber(at + SECOND);
    const atLeast = this.count(wait, day - 1);
    const isMidnight = (instant: Instant) => Math.abs(instant - atHour(instant + SECOND, 0)) <= SECOND;
    // A wait that also began at midnight is a test's, whose clock moves by whole days.
    const isTimed =
      isMidnight(at) && !isMidnight(wait.since) && atLeast > 0 && calendar.isWorkingDay(formatDay(day - 1));
    // At another hour, the limit may end on this day, or a nightly job may act on the day after.
    const atMost = isTimed ? atLeast : this.count(wait, day);
    const endings = this.endings.get(wait.setting) ?? [];
    this.endings.set(wait.setting, endings);
    endings.push({ timeline, wait, day, isTimed, atLeast, atMost, entry });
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

  /** An ending at midnight may be a coincidence. It counts if another agrees with it, or if nothing contradicts it. */
  private learnFromTimed(setting: Setting, timed: readonly Ending[]): void {
    const { numbers } = this.context;
    const counts = new Map<number, number>();
    for (const { atLeast } of timed) counts.set(atLeast, (counts.get(atLeast) ?? 0) + 1);
    for (const ending of timed) {
      const isUnopposed = timed.length === 1 && numbers.allows(setting, ending);
      if (counts.get(ending.atLeast) === 1 && !isUnopposed) continue;
      numbers.observe(setting, ending, ending.entry);
      this.ranOut(ending.timeline, ending.wait.state, ending.entry);
    }
  }

  /** Waits of equal length may show the operator's habit, if its requests were not recorded. That is ruled out first. */
  private learnFromUntimed(setting: Setting, untimed: readonly Ending[]): void {
    const { numbers } = this.context;
    const unexplained = untimed.filter((each) => !isByOperator(each) && each.timeline.isCreationRecorded);
    const range = {
      atLeast: unexplained.reduce((most, { atLeast }) => Math.max(most, atLeast), 0),
      atMost: unexplained.reduce((least, { atMost }) => Math.min(least, atMost), Infinity),
    };
    const entries = new Map(unexplained.map(({ day, entry }) => [day, entry]));
    if (entries.size < AGREEING_DAYS || range.atLeast === 0 || range.atLeast > range.atMost) return;
    const isHabit = untimed.some((each) => isByOperator(each) && overlap(each, range));
    if (isHabit || !numbers.allows(setting, range)) return;
    for (const entry of entries.values()) numbers.observe(setting, range, entry);
  }

  finish(): void {
    const { numbers, policy } = this.context;
    for (const [setting, endings] of this.endings) {
      const [timed, untimed] = [endings.filter(({ isTimed }) => isTimed), endings.filter(({ isTimed }) => !isTimed)];
      this.learnFromTimed(
        setting,
        timed.filter((each) => !isByOperator(each)),
      );
      this.learnFromUntimed(setting, untimed);
      for (const ending of untimed) {
        const isOverdue =
          ending.atLeast >= valueIn(policy, setting) && numbers.allows(setting, { ...ending, atLeast: 0 });
        if (isOverdue && !isByOperator(ending)) this.ranOut(ending.timeline, ending.wait.state, ending.entry);
      }
    }
  }
}
