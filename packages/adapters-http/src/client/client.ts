import type { ProfileName } from '@mwdk/core';
import { forOrders, forTickets } from '@mwdk/core/apis';
import { resolvePolicy } from '@mwdk/core/registry';
import { appointmentCalls, slotSearchCalls, type AppointmentCalls, type SlotSearchCalls } from './appointments.ts';
import { batchCalls, type BatchCalls } from './batch.ts';
import {
  catalogCalls,
  offeringCalls,
  specificationCalls,
  type CatalogCalls,
  type OfferingCalls,
  type SpecificationCalls,
} from './catalog.ts';
import { documentCalls, type DocumentCalls } from './documents.ts';
import { sendOnce } from './once.ts';
import type { ClientOptions } from './options.ts';
import { orderCalls, orderCancelTaskCalls, type OrderCalls, type OrderCancelTaskCalls } from './orders.ts';
import { createPipeline, type Pipeline } from './pipeline.ts';
import { productCalls, type ProductCalls } from './products.ts';
import { qualificationCalls, type QualificationCalls } from './qualifications.ts';
import { serviceTestCalls, type ServiceTestCalls } from './service-tests.ts';
import { registerForSettling } from './settling.ts';
import {
  cancelAssistTaskCalls,
  cancelFaultTaskCalls,
  ticketCalls,
  type TicketCalls,
  type TicketCancelTaskCalls,
} from './tickets.ts';
import { hubCalls, tmfAppointmentCalls, type HubCalls, type TmfAppointmentCalls } from './tmf646.ts';
import { workOrderCalls, type WorkOrderCalls } from './work-orders.ts';

// The clients and their groups of calls are declared with `type`. An `interface` is not assignable to `Record<string, …>`,
// so a user's generic wrapper, for tracing or for mocks, would not accept it. The compiler can also write an unexported
// `type` out in a user's own declaration files, which it cannot do with an `interface`.

/** The client of the profiles `opl` and `si`. */
export type MwdkClient = {
  /** Which products are available at a place. */
  qualifications: QualificationCalls;
  /** Visits of a technician, and the free slots for them. */
  appointments: AppointmentCalls;
  /** Earlier searches for free slots. */
  slotSearches: SlotSearchCalls;
  /** Product orders. */
  orders: OrderCalls;
  /** Requests to cancel an order. */
  orderCancelTasks: OrderCancelTaskCalls;
  /** Installed products. */
  products: ProductCalls;
  /** The offerings of the catalog. */
  offerings: OfferingCalls;
  /** The product specifications of the catalog. */
  specifications: SpecificationCalls;
  /** The catalog as a whole. */
  catalog: CatalogCalls;
  /** Documents and their files. */
  documents: DocumentCalls;
  /** Faults, mass faults, complaints, assists and planned work. */
  tickets: TicketCalls;
  /** Requests to cancel a fault. */
  cancelFaultTasks: TicketCancelTaskCalls;
  /** Requests to cancel an assist. */
  cancelAssistTasks: TicketCancelTaskCalls;
  /** Remote tests of a line. */
  serviceTests: ServiceTestCalls;
  /** The technician's work for an order, found by the order's `externalId`. */
  workOrders: WorkOrderCalls;
  /** The technician's work for a ticket, found by the ticket's `externalId`. */
  ticketWorkOrders: WorkOrderCalls;
  /** Bulk updates from a spreadsheet. */
  batches: BatchCalls;
};

/** The client of the profile `tmf646`. */
export type Tmf646Client = {
  /** Appointments, and the free slots for them. */
  appointments: TmfAppointmentCalls;
  /** Subscriptions to notifications. */
  hub: HubCalls;
};

interface ClientByProfile {
  opl: MwdkClient;
  si: MwdkClient;
  tmf646: Tmf646Client;
}

/** The client of a profile. */
export type Client<Name extends ProfileName = 'opl'> = ClientByProfile[Name];

const mwdkClient = (pipeline: Pipeline, { policy }: ClientOptions): MwdkClient => ({
  qualifications: qualificationCalls(pipeline),
  appointments: appointmentCalls(pipeline, resolvePolicy(policy).calendar.slots.hours),
  slotSearches: slotSearchCalls(pipeline, resolvePolicy(policy).calendar.slots.hours),
  orders: orderCalls(pipeline),
  orderCancelTasks: orderCancelTaskCalls(pipeline),
  products: productCalls(pipeline),
  offerings: offeringCalls(pipeline),
  specifications: specificationCalls(pipeline),
  catalog: catalogCalls(pipeline),
  documents: documentCalls(pipeline),
  tickets: ticketCalls(pipeline),
  cancelFaultTasks: cancelFaultTaskCalls(pipeline),
  cancelAssistTasks: cancelAssistTaskCalls(pipeline),
  serviceTests: serviceTestCalls(pipeline),
  workOrders: workOrderCalls(pipeline, forOrders),
  ticketWorkOrders: workOrderCalls(pipeline, forTickets),
  batches: batchCalls(pipeline),
});

const tmf646Client = (pipeline: Pipeline): Tmf646Client => ({
  appointments: tmfAppointmentCalls(pipeline),
  hub: hubCalls(pipeline),
});

const factories: { [Name in ProfileName]: (pipeline: Pipeline, options: ClientOptions) => Client<Name> } = {
  opl: mwdkClient,
  si: mwdkClient,
  tmf646: tmf646Client,
};

/**
 * Creates a client for one operator. The client checks each request before it sends it, remembers ETags, and throws an
 * `MwdkError` when a call is refused.
 * @example
 * const client = createClient({ baseUrl: 'http://127.0.0.1:8646', operator: '4' });
 * const { items } = await client.offerings.list();
 */
export function createClient<Name extends ProfileName = 'opl'>(options: ClientOptions<Name>): Client<Name> {
  const pipeline = createPipeline(options, sendOnce);
  const client = factories[options.profile ?? 'opl'](pipeline, options) as Client<Name>;
  registerForSettling(client, pipeline, options);
  return client;
}
