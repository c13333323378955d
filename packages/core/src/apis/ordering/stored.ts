import type { Instant } from '../../base/calendar/time.ts';
import type { Resource } from '../../base/lifecycle/resource.ts';
import type { Order } from './codecs.ts';
import type { OrderLine } from './process.ts';

export interface OrderData {
  /** The confirmed visit that the order waits for. It follows the visit as that moves. */
  visit?: { id: string; start: Instant; end: Instant };
  /** In a verified migration: the lines that delete the donor's products. Only the donor sees them. */
  donorLines?: OrderLine[];
  /** The order before the operator's last change, while that can still fail. */
  beforeAmendment?: Order;
  /** By line id: the ids that its products will have, once an activator may have heard of them. */
  reserved?: Record<string, { id: string; href: string }>;
  /** The latest activation of each device, in this attempt at the work. */
  activations?: { id: string; line: string; device: { modelCode: string; serialNumber: string }; active: boolean }[];
  /** The work is done but for those. The order then makes this move. */
  endsBy?: string;
}

export type StoredOrder = Resource<Order, OrderData>;
