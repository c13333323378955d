import { ControlError } from '@mwdk/core';
import { buildings, visitsIn, type Building } from '@mwdk/core/apis';
import { addCalendarDays, dayOf } from '@mwdk/core/calendar';
import { quote } from '@mwdk/core/wire';
import { kindIn, type Query, type PageContext } from './context.ts';

/** Returns one building's slots for one month, by default the current one. */
export function calendarView(context: PageContext, query: Query) {
  const kind = kindIn(context, 'appointment');
  const { calendar, worldFacts } = context.engine.config;
  if (query.month && !/^(19|2\d)\d\d-(0[1-9]|1[0-2])$/.test(query.month))
    throw new ControlError(400, `month must be like 2026-12, not ${quote(query.month)}.`);
  const building = worldFacts({ table: buildings, id: query.building ?? '' })?.[0] as Building | undefined;
  if (query.building && !building) throw new ControlError(404, `The world has no building ${quote(query.building)}.`);

  return context.engine.read(async (work) => {
    const today = dayOf(work.now);
    const month = query.month || today.slice(0, 7);
    const days = [];
    for (let day = `${month}-01`; day.startsWith(month); day = addCalendarDays(day, 1)) {
      const slots = [];
      for (const slot of calendar.slotsOn(day)) {
        const booked = building ? await work.count(kind, visitsIn(`${building.id}#`, slot.startDateTime)) : 0;
        slots.push({ ...slot, booked });
      }
      days.push({ day, holiday: calendar.holidayOn(day), slots });
    }
    const windows = { booking: calendar.bookingWindow(today), moving: calendar.movingWindow(today) };
    return { today, month, capacity: building?.slotCapacity ?? 0, ...windows, days };
  });
}
