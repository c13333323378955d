import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { Order } from './codecs.ts';
import type { OrderEvent, OrderLifecycle } from './machine.ts';
import type { OrderLine } from './process.ts';

export interface OrderData {
  /** The confirmed visit that the order waits for. It is updated when the visit is moved. */
  visit?: { id: string; start: Instant; end: Instant };
  /** In a verified migration: the lines that delete the donor's products. Only the donor sees them. */
  donorLines?: OrderLine[];
  /** The order before the operator's last change. It is kept for as long as that change can still fail. */
  beforeAmendment?: Order;
  /** Set if that change has failed its verification: when it is undone, and why. */
  failingAmendment?: { at: Instant; reason: string };
  /** The product ids reserved for the order's lines, by line id. They are fixed once anybody may have seen them. */
  reserved?: Record<string, { id: string; href: string }>;
  /** The latest activation of each device, in the current attempt to carry out the order. */
  activations?: { id: string; line: string; device: { modelCode: string; serialNumber: string }; active: boolean }[];
  /** Set while the work is done and only activations are awaited: the event that the order takes once they succeed. */
  endsBy?: OrderEvent;
}

export type StoredOrder = Resource<Order, OrderData, OrderLifecycle>;
