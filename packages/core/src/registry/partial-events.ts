import type { ResourceKind } from '../base/lifecycle/resource.ts';
import { EVENT_TYPES, type EventType } from './events.ts';

/** The specification promises only the changed fields in a notification of changed attributes. */
export const promisesOnlyChanges = ({ noticeOf }: ResourceKind, eventType: string): boolean =>
  EVENT_TYPES[eventType as EventType]?.purpose === 'attributes' && !noticeOf;
