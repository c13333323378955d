import type { Order, Ticket } from 'mwdk';
import { createTestKit, type TestKit } from 'mwdk/testing';

const { given } = createTestKit();

given.order();
given.order('pending.rtn');
given.order(undefined, { process: 'assist' });
given.order('pending.estimate', { externalId: 'A-1' });
given.order('failed', { process: 'disconnection' });
given.ticket('fault');
given.ticket('fault', 'held');
given.ticket('plannedWork', 'planned');

// @ts-expect-error The state is misspelt.
given.order('pending.rnt');
// @ts-expect-error This is the state on the wire, and not the machine's.
given.order('pending');
// @ts-expect-error A disconnection never waits for the operator.
given.order('pending.rtn', { process: 'disconnection' });
// @ts-expect-error The process is misspelt.
given.order('completed', { process: 'migraton' });
// @ts-expect-error The state is misspelt.
given.ticket('fault', 'resolvd');
// @ts-expect-error A complaint is never held.
given.ticket('complaint', 'held');

// A value that is known only at run time compiles.
declare const state: string;
declare const optional: string | undefined;
declare const type: Ticket['ticketType'];
declare const process: 'newLine' | 'disconnection';
declare const options: Parameters<TestKit['given']['order']>[1];
given.order(state, { process: 'migration' });
given.order(optional);
given.order('pending.rtn', { process });
given.order('pending.rtn', options);
given.order('pending.rtn', JSON.parse(state));
given.ticket('fault', state);
given.ticket(type, 'held');
given.ticket(JSON.parse(state), 'held');

export const generic = <State extends string>(name: State) => given.order(name);
export const first: Parameters<typeof given.order>[0] = state;
export const plain: (state?: string) => Promise<Order> = given.order;
export const replaced: typeof given.order = plain;
