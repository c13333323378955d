import type { Appointment } from '../apis/appointment/codecs.ts';
import type { TmfAppointment } from '../apis/appointment-tmf646/codecs.ts';
import type { UpdateTableTask } from '../apis/batch/codecs.ts';
import type { WHDocument } from '../apis/document/codecs.ts';
import type { Product } from '../apis/inventory/codecs.ts';
import { notificationsOf } from '../base/lifecycle/resource.ts';
import type { CancelTask } from '../apis/ordering/cancel-task.ts';
import type { Order } from '../apis/ordering/codecs.ts';
import type { ProfileName } from '../registry/profile/names.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { profiles, suggestProfile } from '../registry/profile/profiles.ts';
import type { ServiceTest } from '../apis/service-test/codecs.ts';
import type { CancelTicketTask } from '../apis/ticket/cancel-task.ts';
import type { Ticket } from '../apis/ticket/codecs.ts';
import type { WorkOrder } from '../apis/work-order/codecs.ts';

/** What the mirror holds of each kind of resource. */
export interface MirroredBodies<Name extends ProfileName = 'opl'> {
  product: Product;
  appointment: Name extends 'tmf646' ? TmfAppointment : Appointment;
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
  // TM Forum's own. Only the first carries the whole appointment.
  appointmentCreationNotification: ['appointment', 'state'],
  appointmentStateChangeNotification: ['appointment', 'attributes'],
  appointmentRescheduleNotification: ['appointment', 'attributes'],
  appointmentCategoryChangeNotification: ['appointment', 'attributes'],
  appointmentAttributeValueChangeNotification: ['appointment', 'attributes'],
} as const satisfies Record<string, readonly [MirroredKind, 'state' | 'attributes' | 'question']>;

export type EventType = keyof typeof EVENT_TYPES;

const isEventType = (name: string): name is EventType => Object.hasOwn(EVENT_TYPES, name);

const SPELLINGS: Readonly<Record<string, EventType>> = {
  ProductOrderChangeNotification: 'ProductOrderAttributeValueChangeNotification',
  ProductOrderAttributeValueChangeNotifcation: 'ProductOrderAttributeValueChangeNotification',
  OrderStateChangeNotification: 'ProductOrderStateChangeNotification',
  UpdateTableStateChangeNotification: 'UpdateTableTaskStateChangeNotification',
  CancelFaultTicketStateChangeNotification: 'CancelFaultTicketTaskStateChangeNotification',
  CancelTechnicalAssistTicketStatusChangeNotification: 'CancelAssistTicketTaskStateChangeNotification',
};

const sentBy = ({ kinds }: Profile) => notificationsOf(kinds);

const byProfile = new WeakMap<Profile, EventType[]>();

/** The types about a profile's resources, but for those that only another dialect sends. */
export function eventTypesOf(profile: Profile): readonly EventType[] {
  let types = byProfile.get(profile);
  if (!types) {
    const [own, anyones] = [sentBy(profile), Object.values(profiles).flatMap(sentBy)];
    types = (Object.keys(EVENT_TYPES) as EventType[]).filter(
      (type) =>
        own.includes(type) ||
        (!anyones.includes(type) && profile.kinds.some(({ name }) => name === EVENT_TYPES[type][0])),
    );
    byProfile.set(profile, types);
  }
  return types;
}

/** Our name for a type as it was sent. A bare `AttributeValueChangeNotification` is about whatever it carries. */
export function eventTypeOf(
  sent: string,
  profile: Profile,
  carries: (kind: MirroredKind) => boolean,
): EventType | undefined {
  const types = eventTypesOf(profile);
  // Two dialects' names differ by their first letter alone.
  if (isEventType(sent)) return types.find((type) => type === sent);
  if (sent === 'AttributeValueChangeNotification')
    return types.find((type) => EVENT_TYPES[type][1] === 'attributes' && carries(EVENT_TYPES[type][0]));
  const meant =
    Object.entries(SPELLINGS).find(([spelling]) => spelling.toLowerCase() === sent.toLowerCase())?.[1] ?? sent;
  return types.find((type) => type.toLowerCase() === meant.toLowerCase());
}

/** For a type that the profile lacks: a sentence that names the profiles that have it, or nothing. */
export const whoseEventType = (sent: string, profile: Profile): string =>
  suggestProfile(profile, (other) => eventTypesOf(other).some((type) => type === sent));
