// `@mwdk/core/calendar`: for the other workspaces only. It is not published.
export {
  addCalendarDays,
  addDuration,
  atHour,
  dayNumber,
  dayOf,
  formatInstant,
  MINUTE,
  parseInstant,
  SECOND,
  toInstant,
  ZONE,
  type Day,
  type Instant,
  type When,
} from '../base/calendar/time.ts';
