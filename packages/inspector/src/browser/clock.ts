import type { ClockMove } from '@mwdk/core';
import { fetchView, send } from './calls.ts';
import { h, region } from './dom.ts';
import { openForm } from './form.ts';
import { perform, type View } from './live.ts';
import { button, shownTime, time } from './parts.ts';
import { go } from './route.ts';

async function advance(move: object): Promise<string> {
  const { now } = await send<{ now: string }>('POST', 'clock', move);
  return `It is now ${shownTime(now)}.`;
}

/** The target time is computed on the click, because the clock may have advanced since the last poll. */
export const moveClock = (move: () => Promise<ClockMove>) => perform(async () => advance(await move()));

const askForDate = () =>
  openForm({
    title: 'Go to a date',
    description: 'Every timer that is due before that time fires. The clock cannot go back.',
    fields: [{ path: ['to'], required: true, control: 'dateTime', expects: '' }],
    action: 'Go',
    submit: advance,
  });

const askToReset = () =>
  openForm({
    title: 'Reset the simulator',
    description:
      "This deletes every operator's resources, notifications, warnings and faults, and sets the clock back.",
    action: 'Reset',
    async submit() {
      await send('POST', 'reset');
      go({ of: '', id: '', before: '', month: '' });
      return 'The simulator is reset.';
    },
  });

async function toDeadline(): Promise<ClockMove> {
  const { deadline } = await fetchView('clock');
  if (!deadline) throw new Error('No timer is pending.');
  return { to: deadline.at };
}

export function clockView(): View {
  const display = h('strong', { title: "The simulator's time, in Warsaw" });
  const show = region<string>(display, (now) => time(now, true));
  const day = button('Next working day', () =>
    moveClock(async () => ({ to: (await fetchView('clock')).nextWorkingDay })),
  );
  const next = button('Next deadline', () => moveClock(toDeadline));
  const hour = button('One hour', () => moveClock(async () => ({ by: 'PT1H' })));
  const [date, reset] = [button('Go to a date…', askForDate), button('Reset…', askToReset, { class: 'apart' })];
  return {
    element: h(
      'div',
      { class: 'row clock', role: 'group', 'aria-label': 'Clock' },
      display,
      hour,
      day,
      next,
      date,
      reset,
    ),
    async refresh() {
      const { now, nextWorkingDay, deadline } = await fetchView('clock');
      return () => {
        show(now);
        day.title = shownTime(nextWorkingDay);
        next.setAttribute('aria-disabled', String(!deadline));
        next.title = deadline
          ? `${shownTime(deadline.at)}: ${deadline.event} on ${deadline.kind} ${deadline.id}`
          : 'No timer is pending';
      };
    },
  };
}
