// The operator's side: each service order that it has taken, in the store, until its result has been delivered.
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

/** One item of an order. */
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

export interface Entry {
  id: string;
  request: ServiceOrderRequest;
  tasks: Task[];
  receivedAt: Instant;
  /** Earlier orders for the same services, by externalId. */
  follows: string[];
  ending?: { at: Instant; results: TaskResult[] };
  /** Nothing is left to do. */
  closed?: boolean;
  /** One instance has it until then. */
  lease?: { holder: string; until: Instant };
}

const UNFINISHED = 'unfinished';

const rejection = (rule: string, pointer: string, message: string) =>
  new Refusal([{ ...REJECTION, rule, pointer, message, hint: message, assumed: true }]);

function bitstreamOf({ service }: RequestItem): string | undefined {
  const base = service.serviceRelationship?.find(({ type }) => type === 'reliesOn');
  return base && characteristicOf(base.service, 'extBusinessId');
}

export function createLedger(store: Store, operator: string) {
  const [orders, services] = [`activator:${operator}:order`, `activator:${operator}:service`];
  // The network owner's ids are any text. A digest is short, and also serves as the order's own id.
  const keyOf = (id: string) => digest(JSON.stringify(id));

  async function load<Row>(transaction: StoreTransaction, collection: string, id: string) {
    await transaction.lock(`${collection}#${keyOf(id)}`);
    return (await transaction.get(collection, keyOf(id))) as Row | undefined;
  }

  const save = (transaction: StoreTransaction, entry: Entry) =>
    transaction
      .put(orders, keyOf(entry.request.externalId), entry, { keys: entry.closed ? [] : [UNFINISHED] })
      .then(() => entry);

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
     * Stores a valid order, or finds it again. Whoever repeats an order has no result, so that is posted once more.
     * @throws Refusal
     */
    take: (request: ServiceOrderRequest, now: Instant) =>
      store.transact(async (transaction): Promise<Entry> => {
        const { externalId } = request;
        const known = await load<Entry>(transaction, orders, externalId);
        if (known && !sameJson(known.request, request))
          throw rejection('DistinctExternalId', '/externalId', 'Another order has this externalId.');
        if (known) return save(transaction, { ...known, closed: false });
        const entry: Entry = { id: keyOf(externalId), request, tasks: [], receivedAt: now, follows: [] };
        for (const [index, item] of request.orderItem.entries()) {
          const { task, follows } = await taskOf(transaction, item, `/orderItem/${index}`, externalId);
          entry.tasks.push(task);
          if (follows !== undefined && follows !== externalId) entry.follows.push(follows);
        }
        return save(transaction, entry);
      }),
    /** Changes an entry under its lock. Gives undefined, and changes nothing, if `change` does. */
    update: (externalId: string, change: (entry: Entry) => Entry | undefined) =>
      store.transact(async (transaction) => {
        const entry = await load<Entry>(transaction, orders, externalId);
        const changed = entry && change(entry);
        return changed && save(transaction, changed);
      }),
    get: (externalId: string) =>
      store.read((reader) => reader.get(orders, keyOf(externalId))) as Promise<Entry | undefined>,
    unfinished: () => store.read((reader) => reader.find(orders, UNFINISHED)) as Promise<Entry[]>,
  };
}

export type Ledger = ReturnType<typeof createLedger>;
