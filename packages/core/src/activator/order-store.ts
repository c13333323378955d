// The service orders that an operator has accepted. They are stored, so that work on them survives a restart.
import { characteristicOf, type RequestItem, type ServiceOrderRequest } from '../apis/activation/codecs.ts';
import { REJECTION } from '../apis/activation/rules/index.ts';
import type { Instant } from '../base/calendar/time.ts';
import type { Store, StoreTransaction } from '../base/ports.ts';
import { Refusal } from '../base/wire/error.ts';
import { contentDigest, digest } from '../base/wire/etag.ts';
import { quote } from '../base/wire/json.ts';
import {
  ALL,
  indexKey,
  keyOf,
  keysOf,
  reduced,
  UNFINISHED,
  type Device,
  type StoredOrder,
  type Task,
} from './stored-order.ts';

/** Selects service orders by their own id, by the id of an order or a ticket, or by the id of a broadband product. */
export type ServiceOrderSelector = { externalId: string } | { crossRef: string } | { productId: string };

interface StoredService {
  device: Device;
  /** The last order for this service. */
  externalId: string;
}

const PAGE = 200;

const rejection = (rule: string, pointer: string, message: string) =>
  new Refusal([{ ...REJECTION, rule, pointer, message, hint: message, assumed: true }]);

function bitstreamOf({ service }: RequestItem): string | undefined {
  const base = service.serviceRelationship?.find(({ type }) => type === 'reliesOn');
  return base && characteristicOf(base.service, 'extBusinessId');
}

export function createOrderStore(store: Store, operator: string) {
  const [orders, services] = [`activator:${operator}:order`, `activator:${operator}:service`];

  async function load<Row>(transaction: StoreTransaction, collection: string, id: string) {
    await transaction.lock(`${collection}#${keyOf(id)}`);
    return (await transaction.get(collection, keyOf(id))) as Row | undefined;
  }

  async function save(transaction: StoreTransaction, order: StoredOrder): Promise<StoredOrder> {
    const index = { keys: keysOf(order), rank: order.receivedAt };
    await transaction.put(orders, keyOf(order.request.externalId), reduced(order), index);
    return order;
  }

  async function taskOf(transaction: StoreTransaction, item: RequestItem, at: string, externalId: string) {
    const named = (name: string) => characteristicOf(item.service, name);
    const [productId, serialNumber = '', served = operator] = [
      bitstreamOf(item),
      named('serialNumber'),
      named('servedOperator'),
    ];
    if (served !== operator)
      throw rejection(
        'ServedOperator',
        `${at}/service/serviceCharacteristic`,
        `Operator ${quote(served)} is not served here.`,
      );
    // The same device on the same service always gets the same id.
    const swapped = item.action === 'modify' ? item.service.id : undefined;
    const serviceId = swapped ?? digest(JSON.stringify([productId, named('modelCode'), serialNumber]));
    const last = await load<StoredService>(transaction, services, serviceId);
    const modelCode = named('modelCode') ?? last?.device.modelCode;
    if (modelCode === undefined)
      throw rejection('KnownService', `${at}/service/id`, 'The service is unknown, and modelCode is missing.');
    await transaction.put(services, keyOf(serviceId), { device: { modelCode, serialNumber }, externalId });
    const task: Task = { serviceId, modelCode, serialNumber, productId, replaces: swapped ? last?.device : undefined };
    return { task, follows: last?.externalId };
  }

  /** Version 0.1 stored a finished order whole and under no key. Saving it again reduces and indexes it. */
  async function indexOldOrders(): Promise<void> {
    const ids = (await store.listIds?.(orders)) ?? [];
    if (ids.length <= (await store.read((reader) => reader.count(orders, ALL)))) return;
    for (const id of ids) {
      await store.transact(async (transaction) => {
        await transaction.lock(`${orders}#${id}`);
        const order = (await transaction.get(orders, id)) as StoredOrder | undefined;
        if (order) await save(transaction, order);
      });
    }
  }

  /** Deletes a finished order, and the services whose last order it is. Returns whether it did. */
  const remove = (externalId: string) =>
    store.transact(async (transaction) => {
      const order = await load<StoredOrder>(transaction, orders, externalId);
      if (!order?.closed) return false;
      for (const { serviceId } of order.tasks) {
        const service = await load<StoredService>(transaction, services, serviceId);
        if (service?.externalId === externalId) await transaction.delete(services, keyOf(serviceId));
      }
      await transaction.delete(orders, keyOf(externalId));
      return true;
    });

  let indexed = false;
  /** A purge may rewrite the whole store, so pruning asks for one only after a change, or after one that failed. */
  let purged = false;

  async function purge(): Promise<void> {
    await store.purge?.();
    purged = true;
  }

  async function removeAll(key: string, maxRank?: Instant): Promise<{ forgotten: number; unfinished: number }> {
    if (!indexed) await indexOldOrders();
    indexed = true;
    let [forgotten, unfinished] = [0, 0];
    for (;;) {
      const query = { maxRank, offset: unfinished, limit: PAGE };
      const page = (await store.read((reader) => reader.find(orders, key, query))) as StoredOrder[];
      for (const { request, closed } of page) {
        if (closed) purged = false;
        if (!closed) unfinished++;
        else if (await remove(request.externalId)) forgotten++;
      }
      if (page.length < PAGE) return { forgotten, unfinished };
    }
  }

  return {
    /** Deletes the finished orders that are selected, and purges the store. */
    async forget(selector: ServiceOrderSelector) {
      const [[name, id] = [], ...others] = Object.entries(selector ?? {});
      if (
        !name ||
        !['externalId', 'crossRef', 'productId'].includes(name) ||
        typeof id !== 'string' ||
        others.length > 0
      )
        throw new TypeError('forget needs one of { externalId }, { crossRef } and { productId }, as text.');
      purged = false;
      // An order of version 0.1 is found by its externalId even in a store that cannot list ids.
      const direct = name === 'externalId' && (await remove(id));
      const { forgotten, unfinished } = await removeAll(indexKey(name, id));
      await purge();
      return { forgotten: forgotten + Number(direct), unfinished };
    },
    /** Deletes the finished orders that were received up to that time, and purges the store. */
    async prune(upTo: Instant) {
      const counts = await removeAll(ALL, upTo);
      if (!purged) await purge();
      return counts;
    },
    /**
     * Stores a valid order. A repeated order is reopened, so that its result is posted again: its sender has not got it.
     * @throws Refusal
     */
    accept: (request: ServiceOrderRequest, now: Instant) =>
      store.transact(async (transaction): Promise<{ order: StoredOrder; repeat: boolean }> => {
        const { externalId } = request;
        const known = await load<StoredOrder>(transaction, orders, externalId);
        if (known && (known.requestDigest ?? contentDigest(known.request)) !== contentDigest(request))
          throw rejection('DistinctExternalId', '/externalId', 'Another order has this externalId.');
        if (known) return { order: await save(transaction, { ...known, closed: false }), repeat: true };
        const order: StoredOrder = { id: keyOf(externalId), request, tasks: [], receivedAt: now, follows: [] };
        for (const [index, item] of request.orderItem.entries()) {
          const { task, follows } = await taskOf(transaction, item, `/orderItem/${index}`, externalId);
          order.tasks.push(task);
          if (follows !== undefined && follows !== externalId) order.follows.push(follows);
        }
        return { order: await save(transaction, order), repeat: false };
      }),
    /** Changes an order under its lock, and returns it. If `change` returns undefined, nothing is stored. */
    update: (externalId: string, change: (order: StoredOrder) => StoredOrder | undefined) =>
      store.transact(async (transaction) => {
        const order = await load<StoredOrder>(transaction, orders, externalId);
        const changed = order && change(order);
        return changed && save(transaction, changed);
      }),
    get: (externalId: string) =>
      store.read((reader) => reader.get(orders, keyOf(externalId))) as Promise<StoredOrder | undefined>,
    unfinished: () => store.read((reader) => reader.find(orders, UNFINISHED)) as Promise<StoredOrder[]>,
  };
}

export type OrderStore = ReturnType<typeof createOrderStore>;
