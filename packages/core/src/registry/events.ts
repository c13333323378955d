// Every type of notification, and the kind of resource that it is about. The mirror holds exactly these kinds.
import type { TmfAppointment } from '../apis/appointment-tmf646/codecs.ts';
import type { Appointment } from '../apis/appointment/codecs.ts';
import type { UpdateTableTask } from '../apis/batch/codecs.ts';
import type { WHDocument } from '../apis/document/codecs.ts';
import type { Product } from '../apis/inventory/codecs.ts';
import type { CancelTask, Order } from '../apis/ordering/codecs.ts';
import type { ServiceTest } from '../apis/service-test/codecs.ts';
import type { CancelTicketTask, Ticket } from '../apis/ticket/codecs.ts';
import type { WorkOrder } from '../apis/work-order/codecs.ts';
import { notificationsOf } from '../base/lifecycle/resource.ts';
import type { ProfileName } from './profile/names.ts';
import type { Profile } from './profile/profile.ts';
import { profiles, suggestProfile } from './profile/profiles.ts';

/** The body of each kind of resource that the mirror holds. */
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

/** The name of a kind of resource that the mirror holds. */
export type MirroredKind = keyof MirroredBodies;

interface EventDefinition {
  kind: MirroredKind;
  /** Whether it announces a state, reports changed attributes, or asks the operator for something. */
  purpose: 'state' | 'attributes' | 'question';
}

/** Every notification of the specification, including those that no machine sends. */
export const EVENT_TYPES = {
  ProductCreationNotification: { kind: 'product', purpose: 'state' },
  ProductRemoveNotification: { kind: 'product', purpose: 'state' },
  ProductAttributeValueChangeNotification: { kind: 'product', purpose: 'attributes' },
  AppointmentCreationNotification: { kind: 'appointment', purpose: 'state' },
  AppointmentAttributeValueChangeNotification: { kind: 'appointment', purpose: 'attributes' },
  ProductOrderStateChangeNotification: { kind: 'productOrder', purpose: 'state' },
  ProductOrderInformationRequiredNotification: { kind: 'productOrder', purpose: 'question' },
  ProductOrderAttributeValueChangeNotification: { kind: 'productOrder', purpose: 'attributes' },
  CancelProductOrderTaskStateChangeNotification: { kind: 'cancelProductOrderTask', purpose: 'state' },
  TroubleTicketStatusChangeNotification: { kind: 'troubleTicket', purpose: 'state' },
  TroubleTicketResolvedNotification: { kind: 'troubleTicket', purpose: 'state' },
  TroubleTicketInformationRequiredNotification: { kind: 'troubleTicket', purpose: 'question' },
  TroubleTicketChangeNotification: { kind: 'troubleTicket', purpose: 'attributes' },
  CancelFaultTicketTaskStateChangeNotification: { kind: 'cancelFaultTicketTask', purpose: 'state' },
  CancelAssistTicketTaskStateChangeNotification: { kind: 'cancelAssistTicketTask', purpose: 'state' },
  ServiceTestChangeStateNotification: { kind: 'serviceTest', purpose: 'state' },
  DocumentCreationNotification: { kind: 'document', purpose: 'state' },
  DocumentStateChangeNotification: { kind: 'document', purpose: 'state' },
  DocumentRemoveNotification: { kind: 'document', purpose: 'state' },
  DocumentAttributeValueChangeNotification: { kind: 'document', purpose: 'attributes' },
  UpdateTableTaskStateChangeNotification: { kind: 'updateTableTask', purpose: 'state' },
  // Despite its name, it carries only the externalId and the status.
  WorkOrderStatusChangeNotification: { kind: 'workOrder', purpose: 'attributes' },
  // These are TMF646's. Only the first carries the whole appointment.
  appointmentCreationNotification: { kind: 'appointment', purpose: 'state' },
  appointmentStateChangeNotification: { kind: 'appointment', purpose: 'attributes' },
  appointmentRescheduleNotification: { kind: 'appointment', purpose: 'attributes' },
  appointmentCategoryChangeNotification: { kind: 'appointment', purpose: 'attributes' },
  appointmentAttributeValueChangeNotification: { kind: 'appointment', purpose: 'attributes' },
} as const satisfies Record<string, EventDefinition>;

/** The name of a notification, as in its `eventType`. */
export type EventType = keyof typeof EVENT_TYPES;

const isEventType = (name: string): name is EventType => Object.hasOwn(EVENT_TYPES, name);

/** Other names under which the specification shows a type. */
const SPELLINGS: Readonly<Record<string, EventType>> = {
  ProductOrderChangeNotification: 'ProductOrderStateChangeNotification',
  ProductOrderAttributeValueChangeNotifcation: 'ProductOrderAttributeValueChangeNotification',
  OrderStateChangeNotification: 'ProductOrderStateChangeNotification',
  UpdateTableStateChangeNotification: 'UpdateTableTaskStateChangeNotification',
  CancelFaultTicketStateChangeNotification: 'CancelFaultTicketTaskStateChangeNotification',
  CancelTechnicalAssistTicketStatusChangeNotification: 'CancelAssistTicketTaskStateChangeNotification',
};

const sentBy = ({ kinds }: Profile) => notificationsOf(kinds);

const byProfile = new WeakMap<Profile, EventType[]>();

/** Returns the types that concern a profile's resources, except those that only other profiles send. */
export function eventTypesOf(profile: Profile): readonly EventType[] {
  let types = byProfile.get(profile);
  if (!types) {
    const [sentByThis, sentByAny] = [sentBy(profile), Object.values(profiles).flatMap(sentBy)];
    types = (Object.keys(EVENT_TYPES) as EventType[]).filter(
      (type) =>
        sentByThis.includes(type) ||
        (!sentByAny.includes(type) && profile.kinds.some(({ name }) => name === EVENT_TYPES[type].kind)),
    );
    byProfile.set(profile, types);
  }
  return types;
}

/**
 * Returns this library's name for a type as it was sent, or undefined if the profile has no such type.
 * A bare `AttributeValueChangeNotification` is about whichever kind of resource it `carries`.
 */
export function eventTypeOf(
  sent: string,
  profile: Profile,
  carries: (kind: MirroredKind) => boolean,
): EventType | undefined {
  const types = eventTypesOf(profile);
  // Some names of two profiles differ only in letter case, so a known name must match exactly.
  if (isEventType(sent)) return types.find((type) => type === sent);
  if (sent === 'AttributeValueChangeNotification')
    return types.find((type) => EVENT_TYPES[type].purpose === 'attributes' && carries(EVENT_TYPES[type].kind));
  const meant =
    Object.entries(SPELLINGS).find(([spelling]) => spelling.toLowerCase() === sent.toLowerCase())?.[1] ?? sent;
  return types.find((type) => type.toLowerCase() === meant.toLowerCase());
}

/** Returns a sentence that names the other profiles that have this type, or an empty string. */
export const suggestProfileForEvent = (sent: string, profile: Profile): string =>
  suggestProfile(profile, (other) => eventTypesOf(other).some((type) => type === sent));
