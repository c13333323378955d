import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { Order } from './codecs.ts';
import type { OrderEvent, OrderLifecycle } from './machine.ts';
import type { OrderLine } from './process.ts';

export interface OrderData {
  /** The confirmed visit that the order waits for. It follows the visit as that moves. */
  visit?: { id: string; start: Instant; end: Instant };
  /** In a verified migration: the lines that delete the donor's products. Only the donor sees them. */
  donorLines?: OrderLine[];
  /** The order before the operator's last change, while that can still fail. */
  beforeAmendment?: Order;
  /** By line id: the ids that its products will have, once they may have been sent to an activator. */
  reserved?: Record<string, { id: string; href: string }>;
  /** The latest activation of each device, in this attempt at the work. */
  activations?: { id: string; line: string; device: { modelCode: string; serialNumber: string }; active: boolean }[];
  /** Set while the work is done and only activations are awaited: the event that the order takes once they succeed. */
  endsBy?: OrderEvent;
}

export type StoredOrder = Resource<Order, OrderData, OrderLifecycle>;
