import type { Appointment } from '../appointment/appointment.ts';
import type { UpdateTableTask } from '../batch/task.ts';
import type { WHDocument } from '../document/document.ts';
import type { Product } from '../inventory/product.ts';
import type { CancelTask } from '../ordering/cancel-task.ts';
import type { Order } from '../ordering/order.ts';
import type { ServiceTest } from '../service-test/service-test.ts';
import type { CancelTicketTask } from '../ticket/cancel-task.ts';
import type { Ticket } from '../ticket/ticket.ts';
import type { WorkOrder } from '../work-order/work-order.ts';

/** What the mirror holds of each kind of resource. */
export interface MirroredBodies {
  product: Product;
  appointment: Appointment;
  productOrder: Order;
  cancelProductOrderTask: CancelTask;
  troubleTicket: Ticket;
  cancelFaultTicketTask: CancelTicketTask;
  cancelAssistTicketTask: CancelTicketTask;
  serviceTest: ServiceTest;
  document: WHDocument;
  updateTableTask: UpdateTableTask;
  workOrder: WorkOrder;
}

export type MirroredKind = keyof MirroredBodies;

/** Each notification of the specification: its resource, and whether it announces a state, changes attributes or asks. */
export const EVENT_TYPES = {
  ProductCreationNotification: ['product', 'state'],
  ProductRemoveNotification: ['product', 'state'],
  ProductAttributeValueChangeNotification: ['product', 'attributes'],
  AppointmentCreationNotification: ['appointment', 'state'],
  AppointmentAttributeValueChangeNotification: ['appointment', 'attributes'],
  ProductOrderStateChangeNotification: ['productOrder', 'state'],
  ProductOrderInformationRequiredNotification: ['productOrder', 'question'],
  ProductOrderAttributeValueChangeNotification: ['productOrder', 'attributes'],
  CancelProductOrderTaskStateChangeNotification: ['cancelProductOrderTask', 'state'],
  TroubleTicketStatusChangeNotification: ['troubleTicket', 'state'],
  TroubleTicketResolvedNotification: ['troubleTicket', 'state'],
  TroubleTicketInformationRequiredNotification: ['troubleTicket', 'question'],
  TroubleTicketChangeNotification: ['troubleTicket', 'attributes'],
  CancelFaultTicketTaskStateChangeNotification: ['cancelFaultTicketTask', 'state'],
  CancelAssistTicketTaskStateChangeNotification: ['cancelAssistTicketTask', 'state'],
  ServiceTestChangeStateNotification: ['serviceTest', 'state'],
  DocumentCreationNotification: ['document', 'state'],
  DocumentStateChangeNotification: ['document', 'state'],
  DocumentRemoveNotification: ['document', 'state'],
  DocumentAttributeValueChangeNotification: ['document', 'attributes'],
  UpdateTableTaskStateChangeNotification: ['updateTableTask', 'state'],
  // Whatever its name says, it carries only the externalId and the status.
  WorkOrderStatusChangeNotification: ['workOrder', 'attributes'],
} as const satisfies Record<string, readonly [MirroredKind, 'state' | 'attributes' | 'question']>;

export type EventType = keyof typeof EVENT_TYPES;

export const isEventType = (name: string): name is EventType => Object.hasOwn(EVENT_TYPES, name);

const SPELLINGS: Readonly<Record<string, EventType>> = {
  ProductOrderChangeNotification: 'ProductOrderAttributeValueChangeNotification',
  ProductOrderAttributeValueChangeNotifcation: 'ProductOrderAttributeValueChangeNotification',
  OrderStateChangeNotification: 'ProductOrderStateChangeNotification',
  UpdateTableStateChangeNotification: 'UpdateTableTaskStateChangeNotification',
  CancelFaultTicketStateChangeNotification: 'CancelFaultTicketTaskStateChangeNotification',
  CancelTechnicalAssistTicketStatusChangeNotification: 'CancelAssistTicketTaskStateChangeNotification',
};

const names = Object.keys(EVENT_TYPES) as EventType[];
const byName = new Map([
  ...names.map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries(SPELLINGS).map(([sent, name]) => [sent.toLowerCase(), name] as const),
]);

/** Our name for a type as it was sent. A bare `AttributeValueChangeNotification` is about whatever it carries. */
export function eventTypeOf(sent: string, carries: (kind: MirroredKind) => boolean): EventType | undefined {
  if (sent !== 'AttributeValueChangeNotification') return byName.get(sent.toLowerCase());
  return names.find((name) => EVENT_TYPES[name][1] === 'attributes' && carries(EVENT_TYPES[name][0]));
}
