// The calls of the client with which reconciling reads each kind of resource.
import type { MirroredKind } from '@mwdk/core';
import type { MwdkClient } from '../client/client.ts';
import type { CallOptions } from '../client/options.ts';
import type { ListOptions, Page } from '../client/reading.ts';

type Reader = { get(id: string, options: CallOptions): Promise<unknown> };

/** Returns the calls to try in turn. A work order's id does not say whether it is an order's or a ticket's. */
export function readersOf(client: MwdkClient, kind: MirroredKind): Reader[] {
  const readers: Record<MirroredKind, Reader[]> = {
    product: [client.products],
    appointment: [client.appointments],
    productOrder: [client.orders],
    cancelProductOrderTask: [client.orderCancelTasks],
    troubleTicket: [client.tickets],
    cancelFaultTicketTask: [client.cancelFaultTasks],
    cancelAssistTicketTask: [client.cancelAssistTasks],
    serviceTest: [client.serviceTests],
    document: [client.documents],
    updateTableTask: [client.batches],
    workOrder: [client.workOrders, client.ticketWorkOrders],
  };
  return readers[kind];
}

export interface List {
  /** Its position is stored under this name. */
  name: string;
  kind: MirroredKind;
  /** It cannot be filtered by status, so only its new end is read. That it has the oldest first is assumed. */
  hasHistory?: boolean;
  read(options: ListOptions): Promise<Page<unknown>>;
}

const OPEN_TICKETS = ['pending', 'resolved', 'inprogress', 'planned', 'held', 'captured', 'acknowledged'] as const;
const OPEN_DOCUMENTS = ['acknowledged', 'inprogress'] as const;

export const listsOf = (client: MwdkClient): List[] => [
  ...OPEN_TICKETS.map((status): List => ({
    name: `troubleTicket:${status}`,
    kind: 'troubleTicket',
    read: (options) => client.tickets.list({ ...options, status }),
  })),
  ...OPEN_DOCUMENTS.map((lifecycleState): List => ({
    name: `document:${lifecycleState}`,
    kind: 'document',
    read: (options) => client.documents.list({ ...options, lifecycleState }),
  })),
  { name: 'appointment', kind: 'appointment', hasHistory: true, read: (options) => client.appointments.list(options) },
  {
    name: 'updateTableTask',
    kind: 'updateTableTask',
    hasHistory: true,
    read: (options) => client.batches.list(options),
  },
];
