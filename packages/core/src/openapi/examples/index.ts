// One source for the examples in the OpenAPI description and for `mwdk example`.
import { createCalendar, type Slot } from '../../base/calendar/calendar.ts';
import { toInstant, type When } from '../../base/calendar/time.ts';
import type { Profile } from '../../registry/profile/profile.ts';
import { backOfficeExamples } from './back-office.ts';
import type { ExampleContext, RequestExample } from './example.ts';
import { orderExamples } from './orders.ts';
import { ticketExamples } from './tickets.ts';
import { tmf646Examples } from './tmf646.ts';

/** Returns a request of each kind, with dates that are valid at `now` under the default policy. */
export function requestExamples(profile: Profile, now: When): RequestExample[] {
  const calendar = createCalendar();
  const slot = (workingDays = 0) => {
    const { first } = calendar.bookingWindow(now);
    return calendar.slotsOn(workingDays === 0 ? first : calendar.addWorkingDays(first, workingDays))[0] as Slot;
  };
  const context: ExampleContext = { profile, now: toInstant(now), calendar, slot };
  const sources = profile.name === 'tmf646' ? [tmf646Examples] : [orderExamples, ticketExamples, backOfficeExamples];
  return sources.flatMap((source) => source(context));
}
