// What is stored about a service order, and the keys under which it is found.
import type { ServiceError, ServiceOrderRequest } from '../apis/activation/codecs.ts';
import type { Instant } from '../base/calendar/time.ts';
import { contentDigest, digest } from '../base/wire/etag.ts';

export interface Device {
  modelCode: string;
  serialNumber: string;
}

/** The device that one item of an order asks to activate. */
export interface Task extends Device {
  serviceId: string;
  /** The id of the broadband product that the device relies on, if the network owner named it. */
  productId?: string;
  /** In a swap during an installation: the device that was activated before, if this store has seen it. */
  replaces?: Device;
}

export interface TaskResult {
  error?: ServiceError;
  characteristics?: Readonly<Record<string, string>>;
}

export interface StoredOrder {
  id: string;
  /** Once the order has an ending, only the fields that its answers repeat are kept. */
  request: ServiceOrderRequest;
  /** The digest of the whole request, if `request` has been reduced. It is used to recognise a repeat. */
  requestDigest?: string;
  tasks: Task[];
  receivedAt: Instant;
  /** Earlier orders for the same services, by externalId. */
  follows: string[];
  /** Set once every task has a result. */
  ending?: { at: Instant; results: TaskResult[] };
  /** The result has been delivered or abandoned. */
  closed?: boolean;
  /** Until the lease expires, only its holder works on the order. */
  lease?: { holder: string; until: Instant };
}

export const [ALL, UNFINISHED] = ['all', 'unfinished'];

// The network owner's ids can be any text. A digest is short, and also serves as the order's own id.
export const keyOf = (id: string) => digest(JSON.stringify(id));
export const indexKey = (name: string, id: string) => `${name}=${keyOf(id)}`;

export const crossRefOf = ({ orderRelationship }: ServiceOrderRequest): string | undefined =>
  orderRelationship?.find(({ type }) => type === 'crossRef')?.id.toString();

export function keysOf({ request, tasks, closed }: StoredOrder): string[] {
  const ids = [
    ['externalId', request.externalId],
    ['crossRef', crossRefOf(request)],
    ...tasks.map(({ productId }) => ['productId', productId] as const),
  ] as const;
  return [
    ALL,
    ...(closed ? [] : [UNFINISHED]),
    ...ids.flatMap(([name, id]) => (id === undefined ? [] : [indexKey(name, id)])),
  ];
}

/** Drops what only `activate` needed, such as descriptions and the names of related parties. */
export function reduced(order: StoredOrder): StoredOrder {
  if (!order.ending || order.requestDigest) return order;
  const { externalId, priority, orderRelationship, orderItem } = order.request;
  const items = orderItem.map(({ id, action, serviceSpecification, service }) => ({
    id,
    action,
    serviceSpecification,
    service: { externalId: service.externalId, serviceCharacteristic: [] },
  }));
  const request = { externalId, priority, orderRelationship, orderItem: items };
  return { ...order, request, requestDigest: contentDigest(order.request) };
}
