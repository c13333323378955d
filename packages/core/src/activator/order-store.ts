// The service orders that an operator has accepted. They are stored, so that work on them survives a restart.
import type { Instant } from '../base/calendar/time.ts';
import type { Store, StoreTransaction } from '../base/ports.ts';
import { Refusal } from '../base/wire/error.ts';
import { digest } from '../base/wire/etag.ts';
import { quote, sameJson } from '../base/wire/json.ts';
import { REJECTION } from '../apis/activation/rules.ts';
import {
  characteristicOf,
  type RequestItem,
  type ServiceError,
  type ServiceOrderRequest,
} from '../apis/activation/codecs.ts';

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
  request: ServiceOrderRequest;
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

const UNFINISHED = 'unfinished';

const rejection = (rule: string, pointer: string, message: string) =>
  new Refusal([{ ...REJECTION, rule, pointer, message, hint: message, assumed: true }]);

function bitstreamOf({ service }: RequestItem): string | undefined {
  const base = service.serviceRelationship?.find(({ type }) => type === 'reliesOn');
  return base && characteristicOf(base.service, 'extBusinessId');
}

export function createOrderStore(store: Store, operator: string) {
  const [orders, services] = [`activator:${operator}:order`, `activator:${operator}:service`];
  // The network owner's ids can be any text. A digest is short, and also serves as the order's own id.
  const keyOf = (id: string) => digest(JSON.stringify(id));

  async function load<Row>(transaction: StoreTransaction, collection: string, id: string) {
    await transaction.lock(`${collection}#${keyOf(id)}`);
    return (await transaction.get(collection, keyOf(id))) as Row | undefined;
  }

  const save = (transaction: StoreTransaction, order: StoredOrder) =>
    transaction
      .put(orders, keyOf(order.request.externalId), order, { keys: order.closed ? [] : [UNFINISHED] })
      .then(() => order);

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
    const last = await load<{ device: Device; externalId: string }>(transaction, services, serviceId);
    const modelCode = named('modelCode') ?? last?.device.modelCode;
    if (modelCode === undefined)
      throw rejection('KnownService', `${at}/service/id`, 'The service is unknown, and modelCode is missing.');
    await transaction.put(services, keyOf(serviceId), { device: { modelCode, serialNumber }, externalId });
    const task: Task = { serviceId, modelCode, serialNumber, productId, replaces: swapped ? last?.device : undefined };
    return { task, follows: last?.externalId };
  }

  return {
    /**
     * Stores a valid order. A repeated order is reopened, so that its result is posted again: its sender has not got it.
     * @throws Refusal
     */
    accept: (request: ServiceOrderRequest, now: Instant) =>
      store.transact(async (transaction): Promise<StoredOrder> => {
        const { externalId } = request;
        const known = await load<StoredOrder>(transaction, orders, externalId);
        if (known && !sameJson(known.request, request))
          throw rejection('DistinctExternalId', '/externalId', 'Another order has this externalId.');
        if (known) return save(transaction, { ...known, closed: false });
        const order: StoredOrder = { id: keyOf(externalId), request, tasks: [], receivedAt: now, follows: [] };
        for (const [index, item] of request.orderItem.entries()) {
          const { task, follows } = await taskOf(transaction, item, `/orderItem/${index}`, externalId);
          order.tasks.push(task);
          if (follows !== undefined && follows !== externalId) order.follows.push(follows);
        }
        return save(transaction, order);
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
