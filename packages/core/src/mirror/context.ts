import type { Calendar } from '../base/calendar/calendar.ts';
import type { Policy } from '../registry/policy.ts';
import type { Profile } from '../registry/profile/profile.ts';

/** The settings of one mirror. */
export interface MirrorContext {
  operator: string;
  profile: Profile;
  /** Part of each collection's name. It differs for each operator and profile. */
  namespace: string;
  policy: Policy;
  calendar: Calendar;
}

/** Returns a collection's name in the store. The prefix lets several mirrors and a simulator share one store. */
export const collectionOf = ({ namespace }: MirrorContext, name: string): string => `mirror:${namespace}:${name}`;

/** Raise this whenever the index keys of resources or events change. reindex.ts then updates older stores. */
export const INDEX_VERSION = 2;
/** The key of the records whose keys are those of INDEX_VERSION. */
export const CURRENT_INDEX = `index:${INDEX_VERSION}`;
