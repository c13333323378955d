// Documents, line tests, work orders, bulk updates and the activator.
import {
  DEVICE_SERVICE,
  LOWEST_PRIORITY,
  pairsOf,
  RESULT_EVENT,
  type ResultNotification,
  type ServiceOrderRequest,
} from '../../apis/activation/codecs.ts';
import type { UpdateTableTaskRequest } from '../../apis/batch/codecs.ts';
import { buildDocument } from '../../apis/document/builders.ts';
import { buildServiceTest } from '../../apis/service-test/builders.ts';
import type { WorkOrderPatch } from '../../apis/work-order/codecs.ts';
import { formatInstant } from '../../base/calendar/time.ts';
import { ownerParty } from '../../base/wire/common.ts';
import {
  customer,
  example,
  idOf,
  linkId,
  operator,
  ORDER_EXTERNAL_ID,
  TICKET_EXTERNAL_ID,
  type ExampleContext,
  type RequestExample,
} from './example.ts';

const newContact = (externalId: string): WorkOrderPatch => ({
  '@type': 'WorkOrder',
  externalId,
  relatedParty: [{ '@type': 'Person', '@baseType': 'Party', role: 'customer', ...customer, number: '+48500000002' }],
});

function activationExamples({ now }: ExampleContext): RequestExample[] {
  const device = { externalId: 'RS_NFA200000000103', serviceState: 'active' };
  const model = { servedOperator: operator, modelCode: 'CPESTANDARD', serialNumber: 'CPE000000101' };
  const speed = {
    servedOperator: operator,
    extBusinessId: '200000000101',
    l2QoS: 'Enhanced',
    serviceProfile: '600M/100M',
  };
  const bitstream = { externalId: 'RS_L2O200000000101', serviceState: 'active', serviceCharacteristic: pairsOf(speed) };
  const item = { id: '1', serviceSpecification: { id: DEVICE_SERVICE } };
  const service = {
    ...device,
    serviceCharacteristic: pairsOf(model),
    serviceRelationship: [{ type: 'reliesOn', service: bitstream }],
  };
  const request: ServiceOrderRequest = {
    externalId: 'ACTIVATION-1',
    priority: LOWEST_PRIORITY,
    orderItem: [{ ...item, action: 'add', service }],
    orderRelationship: [{ type: 'crossRef', id: idOf('productOrder') }],
  };
  const done = { state: 'completed', completionDate: formatInstant(now) } as const;
  const orderItem = [{ ...item, ...done, service: { id: 'DEVICE-1', ...device } }];
  const result: ResultNotification = {
    eventId: 'EVENT-1',
    eventType: RESULT_EVENT,
    event: { serviceOrder: { id: 'SERVICE-ORDER-1', externalId: request.externalId, ...done, orderItem } },
  };
  return [
    example('activation', 'POST serviceOrder', 'What the network owner sends to your activator', request),
    example('activation-result', 'POST notification', 'Report that a device is activated', result),
  ];
}

export function backOfficeExamples(context: ExampleContext): RequestExample[] {
  const bulkUpdate: UpdateTableTaskRequest = {
    '@type': 'UpdateTableTaskV2',
    '@baseType': 'UpdateTableTask',
    tableType: 'subjectPriorityLinks',
    relatedParty: [ownerParty(operator)],
  };
  return [
    example(
      'document',
      'POST document',
      'The JSON part of an upload',
      buildDocument({ operator, type: 'PZO', fileName: 'protokol.pdf' }),
    ),
    example(
      'line-test',
      'POST serviceTest',
      'Test a line',
      buildServiceTest({ operator, test: 'TEST_GPON', product: linkId, linkId }),
    ),
    example(
      'work-order-contact',
      'PATCH workOrder',
      "Change the customer's contact for an order's visit",
      newContact(ORDER_EXTERNAL_ID),
    ),
    example(
      'ticket-work-order-contact',
      'PATCH ticketWorkOrder',
      "Change the customer's contact for a repair",
      newContact(TICKET_EXTERNAL_ID),
    ),
    example('bulk-update', 'POST updateTableTask', 'The JSON part of a bulk update', bulkUpdate),
    ...activationExamples(context),
  ];
}
