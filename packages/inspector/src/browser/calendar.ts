import type { Responses } from '../server/routes.ts';
import { fetchView, type PageConfig } from './calls.ts';
import { h, region, type Child } from './dom.ts';
import type { View } from './live.ts';
import { badge, button, labelled, quiet, select, table } from './parts.ts';
import { go, currentRoute } from './route.ts';

type Month = Responses['calendar'];

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

function monthAfter(month: string, count: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + count);
  return first.toISOString().slice(0, 7);
}

function cell({ today, booking, capacity }: Month, { day, holiday, slots }: Month['days'][number]) {
  const isOpen = slots.length > 0 && day >= booking.first && day <= booking.last;
  const rows = slots
    .filter(({ booked }) => isOpen || booked > 0)
    .map(({ startDateTime, endDateTime, booked }) =>
      h(
        'div',
        { class: `slot ${booked >= capacity ? 'full' : booked > 0 ? 'used' : ''}` },
        h('span', {}, `${startDateTime.slice(11, 16)}–${endDateTime.slice(11, 16)}`),
        h('span', {}, `${booked}/${capacity}`),
      ),
    );
  return h(
    'div',
    { class: `day ${isOpen ? 'open' : slots.length > 0 ? '' : 'off'}`, 'data-day': day },
    h('div', {}, h('strong', {}, String(Number(day.slice(8)))), ' ', day === today && badge('today', 'lit')),
    holiday && h('div', { class: 'holiday' }, holiday),
    rows,
  );
}

function monthTable(shown: Month) {
  const { month, days, booking, moving } = shown;
  const first = new Date(`${month}-01`);
  const cells: Child[] = [
    ...Array<Child>((first.getUTCDay() + 6) % 7).fill(''),
    ...days.map((day) => cell(shown, day)),
  ];
  const weeks = Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) => cells.slice(week * 7, week * 7 + 7));
  return [
    h(
      'div',
      { class: 'row' },
      button('Earlier', () => go({ month: monthAfter(month, -1) })),
      button('This month', () => go({ month: '' })),
      button('Later', () => go({ month: monthAfter(month, 1) })),
      h('h2', {}, first.toLocaleDateString('en-GB', { month: 'long', year: 'numeric', timeZone: 'UTC' })),
    ),
    quiet(
      `A visit can be booked from ${booking.first} to ${booking.last}, and moved to a day from ${moving.first} to ` +
        `${moving.last}. Days in the booking window show each slot, with its visits and its capacity.`,
    ),
    h('div', { class: 'card month' }, table(WEEKDAYS, weeks)),
  ];
}

export function calendarView({ buildings }: PageConfig): View {
  const picker = select(
    buildings.map((value) => ({ value })),
    { change: () => go({ building: picker.value }) },
  );
  const body = h('div', { class: 'stack' });
  const show = region(body, monthTable);
  return {
    element: h('div', { class: 'stack' }, h('div', { class: 'row' }, labelled('Building', picker)), body),
    async refresh() {
      const { month, building = buildings[0] ?? '' } = currentRoute();
      const shown = await fetchView('calendar', { month, building });
      return () => {
        if (picker.value !== building) picker.value = building;
        show(shown);
      };
    },
  };
}
