import type { BackOfficeEvent, Order, Simulator, Ticket, WHDocument, WorkOrder } from 'mwdk';
import { expectTypeOf, vi } from 'vitest';

declare const simulator: Simulator;
declare const id: string;
declare const text: string;

const order = await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: '2003' });
const outages = await simulator.act({ resource: 'troubleTicket', type: 'openMassFault', lines: [id] });
expectTypeOf(order).toEqualTypeOf<Order>();
expectTypeOf(outages).toEqualTypeOf<Ticket[]>();
expectTypeOf(await simulator.act({ resource: 'troubleTicket', id, type: 'resolve' })).toEqualTypeOf<Ticket>();
expectTypeOf(await simulator.act({ resource: 'document', id, type: 'complete' })).toEqualTypeOf<WHDocument>();
expectTypeOf(await simulator.act({ resource: 'workOrder', id, type: 'delay', minutes: 5 })).toEqualTypeOf<WorkOrder>();
await simulator.act({ resource: 'productOrder', id, type: id ? 'verify' : 'complete' });
await simulator.act({ resource: 'productOrder', id, type: 'fail' });
await simulator.act({ resource: 'productOfferingQualification', id, type: 'expire' });
await simulator.act({ resource: 'cancelFaultTicketTask', id, type: 'fail' });
// Each profile has its own fields for this event.
await simulator.act({ resource: 'appointment', id, type: 'replan', code: '1' });
await simulator.act({ resource: 'appointment', id, type: 'replan', startDate: text, endDate: text });

// @ts-expect-error The resource is misspelt.
await simulator.act({ resource: 'productOrdr', id, type: 'verify' });
// @ts-expect-error The event is misspelt.
await simulator.act({ resource: 'productOrder', id, type: 'verfy' });
// @ts-expect-error The event is misspelt.
await simulator.act({ resource: 'troubleTicket', id, type: 'reslove' });
// @ts-expect-error The event belongs to another resource.
await simulator.act({ resource: 'productOrder', id, type: 'depart' });
// @ts-expect-error Only the operator sends this event.
await simulator.act({ resource: 'productOrder', id, type: 'acceptEstimate' });
// @ts-expect-error The code is from another dictionary.
await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: '1016' });
// @ts-expect-error The field is misspelt.
await simulator.act({ resource: 'productOrder', id, type: 'reject', code: '1016', descripton: text });
// @ts-expect-error The event takes no code.
await simulator.act({ resource: 'productOrder', id, type: 'verify', code: '1016' });
// @ts-expect-error The field has the wrong type.
await simulator.act({ resource: 'workOrder', id, type: 'delay', minutes: '5' });

// Names that are known only at run time compile, with any fields.
declare const event: BackOfficeEvent;
declare const fields: Record<string, unknown>;
const widened = { resource: 'productOrder', id, type: 'reject', code: '1016' };
expectTypeOf(await simulator.act(event)).toBeUnknown();
await simulator.act(widened);
await simulator.act(JSON.parse(text));
declare const parse: <Body>() => Promise<Body>;
await simulator.act(await parse());
await simulator.act({ ...event, id });
await simulator.act({ resource: 'productOrder', id, type: text, code: 7, ...fields });
await simulator.act({ resource: text, id, type: 'reject', code: '1016' });
await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: text });
export const send = <Type extends string>(type: Type) => simulator.act({ resource: 'productOrder', id, type, text });
export const argument: Parameters<Simulator['act']>[0] = event;

// So do fields that are known only at run time.
declare const ids: string[];
await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', ...fields });
await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: fields.code });
await simulator.act({ resource: 'productOrder', id, type: 'technicalFailure', code: ids[0] });
await simulator.act({ resource: 'workOrder', id, type: 'delay', minutes: fields.minutes });
await simulator.act({ resource: 'troubleTicket', type: 'openMassFault', lines: [ids[0]] });

// The result may be cast.
const verified = await simulator.act({ resource: 'productOrder', id, type: 'verify' });
export const casts = [verified as Order, verified as { state: string }, verified as Record<string, unknown>];
export const listCasts = [outages as Ticket[], outages as readonly { id: string }[], outages as [Ticket]];

// A simulator may be wrapped or mocked.
const seen: BackOfficeEvent[] = [];
declare const plainAct: (event: BackOfficeEvent) => Promise<unknown>;
export const wrappers: Simulator[] = [
  { ...simulator, act: plainAct },
  { ...simulator, act: (each) => simulator.act(each) },
  { ...simulator, act: async ({ id, code }) => ({ id, code }) },
  { ...simulator, act: vi.fn(plainAct) },
  {
    ...simulator,
    async act(each) {
      seen.push(each);
      const result = await simulator.act(each);
      return result;
    },
  },
];
export const unwrapped: typeof plainAct = simulator.act;
vi.spyOn(simulator, 'act').mockResolvedValue({ id });
await Promise.all(seen.map(simulator.act));
