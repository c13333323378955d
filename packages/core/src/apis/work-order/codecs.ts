import type { Table } from '../../base/rulebook/table.ts';
import { placeRef, referred, refersTo, typed } from '../../base/wire/common.ts';
import { expecting, fixed, mandatory } from '../../base/wire/demands.ts';
import { isObject } from '../../base/wire/json.ts';
import {
  boolean,
  choice,
  dateTime,
  id,
  idOrNumber,
  label,
  list,
  scalar,
  struct,
  text,
  type ObjectOf,
  type TypeOf,
} from '../../base/wire/shape.ts';

/** The one work that an operator may ask for. */
export const CALL_CUSTOMER = 'technicianToCustomerCall';

export const workOrderStatus = typed(
  'WorkOrderStatus',
  { status: label() },
  { substatus: text(), changeDate: dateTime, oldValue: text(), newValue: text(), eventType: text() },
);

const person = typed('Person', { name: label(), role: id }, { id, number: text(), emailAddress: text() });
const organization = struct({ ...referred, id }, { name: text(), number: text(), role: id });
const party = choice((value) => isObject(value) && '@referredType' in value, organization, person);

const quantity = scalar<number>('a number', { type: 'number' }, (value) => typeof value === 'number');
const workSpecification = struct({ ...refersTo('WorkSpecification'), id });
const work = typed('Work', { id: idOrNumber }, { workSpecification, quantity });

const service = struct(
  { ...referred, serviceSpecification: struct({ ...referred, id }), place: placeRef },
  { id, serviceCharacteristic: typed('ServiceCharacteristic', { name: label() }, { value: text() }) },
);

const item = typed(
  'WorkOrderItem',
  {
    id,
    relatedParty: list(person),
    relatedEntity: list(service),
    appointment: list(typed('Appointment', { date: label() }, { place: placeRef })),
  },
  { work: list(work) },
);

export const workOrderCodec = typed(
  'WorkOrder',
  {
    externalId: label(),
    status: workOrderStatus,
    technicianAllocated: boolean,
    workOrderItem: list(item),
    relatedParty: list(party),
  },
  { id, statusChange: list(workOrderStatus) },
);

export const patchSections = {
  status: workOrderStatus,
  relatedParty: list(party, { min: 1 }),
  workOrderItem: list(typed('WorkOrderItem', { id: idOrNumber }, { work: list(work) }), { min: 1 }),
};

const workOrderType = expecting(id, '"WorkOrder", or a subtype with "@baseType": "WorkOrder"', (type, patch) =>
  [type, patch['@baseType']].includes('WorkOrder'),
);

export const workOrderPatch = struct(
  {},
  {
    '@type': mandatory(workOrderType),
    '@baseType': fixed(id, 'WorkOrder'),
    externalId: mandatory(label()),
    ...patchSections,
  },
);

export const technicianLocation = typed(
  'TechnicianLocation',
  { technicianAllocated: boolean, externalId: label() },
  { id, dateTime, longitude: text(), latitude: text() },
);

/** The technicians' job for an order or a ticket. */
export type WorkOrder = ObjectOf<typeof workOrderCodec>;
/** One status in the history of a work order. */
export type WorkOrderStatus = ObjectOf<typeof workOrderStatus>;
export type WorkOrderPatch = TypeOf<typeof workOrderPatch>;
/** The location of a technician of a work order. */
export type TechnicianLocation = ObjectOf<typeof technicianLocation>;
export type Person = TypeOf<typeof person>;

export const isPerson = (each: WorkOrder['relatedParty'][number]): each is Person => !('@referredType' in each);

/** Returns the index key of the work orders with an external id. Two operators may use the same one. */
export const knownAs = (externalId: string, owner?: string): string =>
  `externalId:${JSON.stringify([externalId, owner])}`;

const keys = ({ externalId, relatedParty }: WorkOrder) => [
  knownAs(externalId),
  knownAs(externalId, relatedParty.find((each) => !isPerson(each))?.id),
];

export const workOrders: Table<WorkOrder> = { name: 'workOrders', keys };
export const ticketWorkOrders: Table<WorkOrder> = { name: 'ticketWorkOrders', keys };
