import type { Order, OrderRequest, ProfileName, Ticket } from 'mwdk';
import { createClient, type Client, type Listing } from 'mwdk/http';

declare const request: OrderRequest;
const client = createClient({ baseUrl: '', operator: '4' });

export const order = await client.orders.get('1');
export const ticket = await client.tickets.get('1');
export const product = await client.products.get('1');
export const appointment = await client.appointments.get('1');
export const qualification = await client.qualifications.get('1');
export const workOrder = await client.workOrders.get('1');
export const cancelTask = await client.tickets.cancelAssist('1', { description: '' });
export const { orders } = client;
export const tickets: Listing<Ticket> = client.tickets.list({ ticketType: 'fault', limit: 10, timeoutMs: 1 });

// Resources, the client and its groups of calls can be passed where a record is expected.
export const records: Record<string, unknown>[] = [order, request, ticket, product, appointment, client];
declare function traced<Calls extends Record<string, (...args: never[]) => unknown>>(calls: Calls): Calls;
export const tracedOrders: Client['orders'] = traced(client.orders);
export const mock: Pick<Client['orders'], 'get'> = { get: async (): Promise<Order> => order };

// The profile selects the client.
export const si: Client = createClient({ baseUrl: '', operator: '4', profile: 'si' });
export const ofProfile = <Name extends ProfileName>(profile: Name): Client<Name> =>
  createClient({ baseUrl: '', profile });
const tmf = createClient({ baseUrl: '', profile: 'tmf646' });
const { items } = await tmf.appointments.list({ fields: ['state'] });
export const states = items.map(({ id, state }) => [id, state]);
// @ts-expect-error: this field was not requested.
export const start = items[0]?.startDate;
// @ts-expect-error: TMF646 has no orders.
export const noOrders = tmf.orders;
// @ts-expect-error: there is no such reason.
await client.orders.cancel('1', { reason: '9999' });
