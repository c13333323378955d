// The entry point `mwdk`. Each concept lists its own public names in its public.ts.
export {
  createCalendar,
  type BookableDay,
  type Calendar,
  type DayWindow,
  type Slot,
} from './base/calendar/calendar.ts';
export type { CalendarOptions } from './base/calendar/settings.ts';
export { machines, rules, type Facts } from './registry/concepts.ts';
export { dictionaries } from './registry/dictionaries.ts';
export { stateOf, type MachineState } from './registry/state-of.ts';
export type { Inspector } from './base/lifecycle/inspection.ts';
export type { LifecycleMachine } from './base/lifecycle/typed-machine.ts';
export type { MoveMeta } from './base/lifecycle/lifecycle.ts';
export { defaultPolicy, type Policy, type PolicyOptions } from './registry/policy.ts';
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
} from './base/ports.ts';
export type { ProfileName } from './registry/profile/names.ts';
export type { RuleBinding, RuleReference } from './base/rulebook/reference.ts';
export { defineCustomRule, type CustomRule, type CustomRuleContext } from './registry/rulebook/custom-rule.ts';
export { StorageError, UnknownCommitError } from './base/storage-error.ts';
export { validate, type Rejection, type Undecided, type ValidateOptions, type Verdict } from './registry/validate.ts';
export type { ErrorRepresentation, Violation } from './base/wire/error.ts';
export { mergePatch } from './base/wire/merge-patch.ts';
export type { NotificationBody } from './base/wire/notification.ts';
export { buildPlaceId, parsePlaceId, type PlaceColumns, type PlaceId } from './base/wire/place.ts';
export { factsOf } from './registry/world/facts.ts';
export { importLines } from './registry/world/import-lines.ts';
export { defaultWorld, type World, type WorldOptions } from './registry/world/world.ts';

export * from './apis/activation/public.ts';
export * from './apis/appointment/public.ts';
export * from './audit/public.ts';
export * from './apis/batch/public.ts';
export * from './apis/catalog/public.ts';
export * from './apis/document/public.ts';
export * from './apis/inventory/public.ts';
export * from './mirror/public.ts';
export * from './apis/ordering/public.ts';
export * from './simulator/public.ts';
export * from './apis/qualification/public.ts';
export * from './apis/service-test/public.ts';
export * from './apis/ticket/public.ts';
export * from './apis/work-order/public.ts';
