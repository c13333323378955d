import type { HubListener } from './codecs.ts';

/** Returns the event types that a listener's query selects, or undefined if the query is not `eventType=…,…`. */
export function typesSelectedBy(query: string): string[] | undefined {
  return /^\s*eventType\s*=([\w\s,]+)$/
    .exec(query)?.[1]
    ?.split(',')
    .map((type) => type.trim());
}

export const isSubscribedTo = ({ query }: HubListener, eventType: string): boolean =>
  !query || (typesSelectedBy(query)?.includes(eventType) ?? false);
