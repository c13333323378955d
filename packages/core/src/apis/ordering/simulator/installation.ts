// The operator's devices are activated before an order completes.
import { sameJson } from '../../../base/wire/json.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { deviceOf, hasActivator, needsActivation, requestActivation } from '../../activation/simulator/requesting.ts';
import { productKind } from '../../inventory/kind.ts';
import type { Order } from '../codecs.ts';
import { lineWithId } from '../patch.ts';
import { liveLines, specificationOf } from '../process.ts';
import type { OrderData, StoredOrder } from '../stored.ts';
import { deliveryOf, type Identities } from './delivery.ts';

/** Returns the ids of the products to add. An id that is already reserved is kept. */
export async function identifyAdded(work: Work, order: Order, { reserved = {} }: OrderData): Promise<Identities> {
  const known = new Map(Object.entries(reserved));
  const identities = new Map<string, { id: string; href: string }>();
  for (const line of liveLines(order)) {
    // A task is done, not installed.
    const isTask = work.config.catalog.specification(specificationOf(line))?.type === 'ADDITIONALTASK';
    const lineId = String(line.id);
    if (line.action === 'add' && !isTask)
      identities.set(lineId, known.get(lineId) ?? (await work.identify(productKind)));
  }
  return identities;
}

/**
 * Requests the activation of each device that is new or has changed, and returns the order's new data.
 * `only.line` limits that to one line, whose device replaces the device on the line `only.swaps`.
 */
export async function activateDevices(
  work: Work,
  order: StoredOrder,
  only?: { line: string; swaps?: string },
): Promise<OrderData> {
  const { id, owner, body, data } = order;
  if (!(await hasActivator(work, owner))) return data;
  const identities = await identifyAdded(work, body, data);
  const { added, changed } = await decide(work, (context) => deliveryOf(context, body, identities));
  const beside = [...added, ...changed];
  let activations = data.activations ?? [];
  for (const [line, identity] of identities) {
    const product = beside.find((each) => each.id === identity.id);
    if (!product || !needsActivation(work, product) || line !== (only?.line ?? line)) continue;
    const device = deviceOf(product);
    const earlier = activations.find((each) => each.line === (only?.swaps ?? line));
    if (earlier?.line === line && sameJson(earlier.device, device)) continue;
    const activation = await requestActivation(work, product, {
      crossRef: id,
      orderId: id,
      beside,
      swaps: earlier?.id,
    });
    activations = [...activations.filter((each) => each !== earlier), { id: activation, line, device, active: false }];
  }
  const reserved = { ...data.reserved, ...Object.fromEntries(identities) };
  return { ...data, reserved, activations };
}

/**
 * Requests the activation of the device that the technician has fitted, which is on `line`. If it replaces a device of
 * the same specification, the activation is a swap.
 */
export async function activateFitted(
  work: Work,
  order: StoredOrder,
  body: Order,
  line: string,
  replaces: string | undefined,
): Promise<OrderData> {
  const specificationOn = (lineId: string) => lineWithId(body.orderItem, lineId)?.product.productSpecification.id;
  const swaps = replaces !== undefined && specificationOn(replaces) === specificationOn(line) ? replaces : undefined;
  // The first device was installed and activated before it turned out to be faulty.
  const data = swaps === undefined ? order.data : await activateDevices(work, order, { line: swaps });
  return activateDevices(work, { ...order, body, data }, { line, swaps });
}

/** Returns the activations of devices that are still on the order, and not active yet. */
export const awaitedActivations = (order: Order, { activations = [] }: OrderData) =>
  activations.filter(({ line, active }) => !active && lineWithId(liveLines(order), line));
