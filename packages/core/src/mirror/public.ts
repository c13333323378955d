export type { Decision } from './decisions.ts';
export type { EventType, MirroredBodies, MirroredKind } from '../registry/events.ts';
export type { EventProblem, StoredEvent } from './inbox.ts';
export { createMirror, type Mirror, type MirrorOptions } from './mirror.ts';
export type { Intent, IntentOutcome } from './intents.ts';
