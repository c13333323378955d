import { defineLifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Table } from '../../base/rulebook/table.ts';
import { httpUrl, id, orNull, scalar, struct, text, type TypeOf } from '../../base/wire/shape.ts';
import { TMF_API } from './kind.ts';

const callback = scalar<string>(
  'an http or https URL of at most 2048 characters, with no credentials',
  { type: 'string', format: 'uri', maxLength: 2048 },
  (value) => text().is(value) && httpUrl.is(value) && new URL(value).username + new URL(value).password === '',
);

export const listenerRequest = struct({ callback }, { query: orNull(text()) });
export const listenerCodec = struct({ id, callback }, { query: orNull(text()) });

export type ListenerRequest = TypeOf<typeof listenerRequest>;
/** A listener that is registered at the hub. `query` selects its notifications: `eventType=…,…`. */
export type HubListener = TypeOf<typeof listenerCodec> & { state?: string };

export const REGISTERED = 'registered';

export const listeners: Table<HubListener> = {
  name: 'listeners',
  keys: ({ state = REGISTERED }) => (state === REGISTERED ? [REGISTERED] : []),
};

export const hubLifecycle = defineLifecycle('hub', "A listener at TM Forum's hub", {
  registered: { unregister: { to: 'removed', by: 'operator', description: 'The caller removes it' } },
  removed: {},
});

export const hubKind: ResourceKind<HubListener, null, typeof hubLifecycle, 'hub'> = {
  name: 'hub',
  path: `${TMF_API}/hub`,
  eventKey: 'hub',
  statusField: 'state',
  table: listeners,
  lifecycles: [hubLifecycle],
  // The wire shows no state, and only a registered listener is ever shown.
  stateOf: ({ id, state }) => (id !== undefined && state === undefined ? REGISTERED : undefined),
  links: { unregister: { method: 'DELETE' } },
};

/** Returns the event types that a listener's query selects, or undefined if the query is not `eventType=…,…`. */
export function typesSelectedBy(query: string): string[] | undefined {
  return /^\s*eventType\s*=([\w\s,]+)$/
    .exec(query)?.[1]
    ?.split(',')
    .map((type) => type.trim());
}

export const hears = ({ query }: HubListener, eventType: string): boolean =>
  !query || (typesSelectedBy(query)?.includes(eventType) ?? false);
