import type { Calendar, Slot } from '../../base/calendar/calendar.ts';
import type { Instant } from '../../base/calendar/time.ts';
import type { OperationName } from '../../registry/profile/operation-names.ts';
import type { Profile } from '../../registry/profile/profile.ts';
import { seededIds } from '../../simulator/engine/ids.ts';

/** A valid request in the default world. */
export interface RequestExample {
  /** The name that `mwdk example` takes. */
  name: string;
  operation: OperationName;
  summary: string;
  body: object;
}

export interface ExampleContext {
  profile: Profile;
  now: Instant;
  calendar: Calendar;
  /** Returns the first slot of the day that is this many working days after the first bookable one. */
  slot(workingDays?: number): Slot;
}

export const example = (name: string, operation: OperationName, summary: string, body: object): RequestExample => ({
  name,
  operation,
  summary,
  body,
});

export const operator = '4';
export const place = '937474#11937#125#12';
/** One of this operator's installed lines. */
export const linkId = '200000000100';
export const customer = { name: 'Anna Przykładowa', number: '+48500000000' };
export const ORDER_EXTERNAL_ID = 'ORDER-1';
export const TICKET_EXTERNAL_ID = 'TICKET-1';

/** Returns the id that a new simulator assigns to the n-th resource of a kind, so that examples can follow each other. */
export const idOf = (kind: string, number = 1): string => seededIds(0).format(kind, number);
