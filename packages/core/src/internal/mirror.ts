// `@mwdk/core/mirror`: for the other workspaces only. It is not published.
export { asId } from '../mirror/images.ts';
export type { InboxRecord, Reception } from '../mirror/inbox.ts';
export { kindReturnedBy } from '../mirror/kinds.ts';
export { mirrorInternalsOf } from '../mirror/mirror.ts';
export type { ResourceKey, ResourceToDo } from '../mirror/reconciling.ts';
export { EVENT_TYPES, eventTypesOf, suggestProfileForEvent } from '../registry/events.ts';
export type { IntentLookup, IntentRecord } from '../mirror/intents.ts';
