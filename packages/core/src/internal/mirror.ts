// `@mwdk/core/mirror`: for the other workspaces only. It is not published.
export { EVENT_TYPES, eventTypesOf, whoseEventType } from '../mirror/event-types.ts';
export type { InboxRecord } from '../mirror/inbox.ts';
export { kindAnswering } from '../mirror/kinds.ts';
export { intakeOf } from '../mirror/mirror.ts';
