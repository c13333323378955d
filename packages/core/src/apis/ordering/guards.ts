// The preconditions that the order machines name. `passesVerification` needs other resources, so the simulator has it.
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import { valueOf } from '../../base/wire/common.ts';
import type { Order } from './codecs.ts';
import type { OrderLifecycle } from './machine.ts';
import { addedLine } from './process.ts';
import type { OrderData } from './stored.ts';

export const orderGuards: ResourceKind<Order, OrderData, OrderLifecycle>['guards'] = {
  hasAmendment: {
    holds: ({ data }) => data.beforeAmendment !== undefined,
    otherwise: 'The order has no change by the operator that could still fail.',
  },
  technicianComes: {
    holds: ({ body }) =>
      body.orderItem.some((line) => line.appointment) ||
      valueOf(body.productOrderCharacteristic, 'appointmentImpossible') === 'true',
    otherwise: 'The order has no visit, so no technician comes to fit a device.',
  },
  holdsVisit: {
    holds: ({ data }) => data.visit !== undefined,
    otherwise: 'The order holds no visit that it could miss.',
  },
  addsUnmanagedIp: {
    holds: ({ body }) => addedLine(body, 'IP_UNMANAGED') !== undefined,
    otherwise: 'Only an order that adds IP_UNMANAGED awaits registration.',
  },
};
