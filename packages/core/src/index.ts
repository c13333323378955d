// The entry point `mwdk`. Each concept lists its own public names in its public.ts.
export { createCalendar, type Calendar, type DayWindow, type Slot } from './calendar/calendar.ts';
export type { CalendarOptions } from './calendar/settings.ts';
export { dictionaries, machines, rules, type Facts } from './concepts.ts';
export type { Inspector } from './lifecycle/inspection.ts';
export type { MoveMeta } from './lifecycle/lifecycle.ts';
export { defaultPolicy, type Policy, type PolicyOptions } from './policy.ts';
export type {
  Clock,
  FindOptions,
  Ids,
  OutgoingMessage,
  RecordIndex,
  Sender,
  Store,
  StoreReader,
  StoreTransaction,
} from './ports.ts';
export type { ProfileName } from './profile/names.ts';
export type { RuleBinding, RuleReference } from './rulebook/reference.ts';
export { StorageError } from './storage-error.ts';
export { validate, type Rejection, type Undecided, type ValidateOptions, type Verdict } from './validate.ts';
export type { ErrorRepresentation, Violation } from './wire/error.ts';
export { mergePatch } from './wire/merge-patch.ts';
export type { NotificationBody } from './wire/notification.ts';
export { parsePlaceId, type PlaceId } from './wire/place.ts';
export { factsOf } from './world/facts.ts';
export { defaultWorld, type World } from './world/world.ts';

export * from './activation/public.ts';
export * from './appointment/public.ts';
export * from './batch/public.ts';
export * from './catalog/public.ts';
export * from './document/public.ts';
export * from './inventory/public.ts';
export * from './operator/public.ts';
export * from './ordering/public.ts';
export * from './provider/public.ts';
export * from './qualification/public.ts';
export * from './service-test/public.ts';
export * from './ticket/public.ts';
export * from './work-order/public.ts';
