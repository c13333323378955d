// The preconditions that the order machines name. `passesVerification` needs other resources, so the simulator has it.
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Order } from './codecs.ts';
import type { OrderLifecycle } from './machine.ts';
import { addedLine, isVisitImpossible } from './process.ts';
import type { OrderData } from './stored.ts';

export const orderGuards: ResourceKind<Order, OrderData, OrderLifecycle>['guards'] = {
  /**
   * The operator has made a change to the order that can still fail.
   * @guard hasAmendment
   */
  hasAmendment: {
    holds: ({ data }) => data.beforeAmendment !== undefined,
    otherwise: 'The order has no change by the operator that could still fail.',
  },
  /**
   * The order has a visit, or its `appointmentImpossible` is `true`.
   * @guard technicianComes
   */
  technicianComes: {
    holds: ({ body }) => body.orderItem.some((line) => line.appointment) || isVisitImpossible(body),
    otherwise: 'The order has no visit, so no technician comes to fit a device.',
  },
  /**
   * The order still has its visit.
   * @guard holdsVisit
   */
  holdsVisit: {
    holds: ({ data }) => data.visit !== undefined,
    otherwise: 'The order holds no visit that it could miss.',
  },
  /**
   * The order adds IP_UNMANAGED.
   * @guard addsUnmanagedIp
   */
  addsUnmanagedIp: {
    holds: ({ body }) => addedLine(body, 'IP_UNMANAGED') !== undefined,
    otherwise: 'Only an order that adds IP_UNMANAGED awaits registration.',
  },
};
