// How orders and repairs ask for a device to be activated. The request is stored, and posted after the commit.
import { formatInstant, MINUTE } from '../../../base/calendar/time.ts';
import { partyIn, valueOf } from '../../../base/wire/common.ts';
import { digest } from '../../../base/wire/etag.ts';
import { endpointsOf } from '../../../simulator/delivery/endpoints.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { relatedIds, type Product } from '../../inventory/codecs.ts';
import { productKind } from '../../inventory/kind.ts';
import { DEVICE_SERVICE, LOWEST_PRIORITY, pairsOf, type RequestItem } from '../codecs.ts';
import { activationKind as kind, type ActivationRecord } from '../kind.ts';

export const hasActivator = async (work: Work, operator: string): Promise<boolean> =>
  (await endpointsOf(work, operator)).activatorUrl !== undefined;

/** Whether the product is an operator's device that a technician hands over. */
export const needsActivation = ({ config }: Work, { productSpecification, characteristic }: Product): boolean =>
  config.policy.activation.productTypes.includes(productSpecification.productSpecificationType) &&
  valueOf(characteristic, 'deliveryType') !== 'NONE';

export const deviceOf = ({ id, productSpecification, characteristic }: Product) => ({
  modelCode: valueOf(characteristic, 'modelCode') ?? productSpecification.id,
  serialNumber: valueOf(characteristic, 'serialNumber') ?? `SN${id}`,
});

function itemFor(device: Product, bitstream: Product | undefined, servedOperator: string): RequestItem {
  const base = bitstream && {
    externalId: `RS_L2O${bitstream.id}`,
    serviceState: 'active',
    serviceCharacteristic: pairsOf({
      servedOperator,
      extBusinessId: bitstream.id,
      l2QoS: 'Enhanced',
      serviceProfile: valueOf(bitstream.characteristic, 'serviceOption'),
    }),
  };
  return {
    id: '1',
    action: 'add',
    serviceSpecification: { id: DEVICE_SERVICE },
    service: {
      externalId: `RS_NFA${device.id}`,
      serviceState: 'active',
      serviceCharacteristic: pairsOf({ servedOperator, ...deviceOf(device) }),
      ...(base && { serviceRelationship: [{ type: 'reliesOn', service: base }] }),
    },
  };
}

interface ActivationOptions {
  /** The id of the order or the ticket. */
  crossRef: string;
  /** Products of the same order that are not stored yet. They take precedence over the stored ones. */
  beside?: readonly Product[];
  /** The product order that waits for the result. */
  orderId?: string;
  /** The id of the activation of the device that this one replaces during the same installation. */
  swaps?: string;
}

/** Stores a request to activate the device, and returns its id. */
export async function requestActivation(work: Work, device: Product, options: ActivationOptions): Promise<string> {
  const { crossRef, beside = [], orderId, swaps } = options;
  const operator = partyIn(device.relatedParty, 'owner') ?? '';
  const [baseId] = relatedIds(device, 'RELIES_ON');
  const base =
    baseId === undefined
      ? undefined
      : (beside.find(({ id }) => id === baseId) ?? (await work.load(productKind, baseId))?.body);
  const contents = {
    priority: LOWEST_PRIORITY,
    orderItem: [itemFor(device, base, operator)],
    orderRelationship: [{ type: 'crossRef', id: crossRef }],
  };
  // Sequence numbers restart after a reset. The digest keeps an activator from mistaking a new order for a repeat.
  const id = `${(await work.identify(kind)).id.slice(-37)}-${digest(JSON.stringify(contents)).slice(0, 12)}`;
  const request = { externalId: id, ...contents };
  const requestedAt = formatInstant(work.now);
  const body: ActivationRecord = { id, operator, state: 'requested', requestedAt, request, attempts: [] };
  const deadline = work.now + work.config.policy.activation.resultMinutes * MINUTE;
  const first = swaps === undefined ? undefined : await work.load(kind, swaps);
  const posting = { stage: first ? 'held' : 'due' } as const;
  await work.create(kind, { id, owner: operator, body, data: { deadline, posting, orderId } });
  if (first) await work.revise(kind, first, { data: { ...first.data, swappedFor: id } });
  return id;
}

/** After a repair, each replacement is activated as a new device, and the ticket does not wait for the result. */
export async function activateAfterRepair(work: Work, devices: readonly Product[], ticketId: string): Promise<void> {
  for (const device of devices) {
    if (needsActivation(work, device) && (await hasActivator(work, partyIn(device.relatedParty, 'owner') ?? '')))
      await requestActivation(work, device, { crossRef: ticketId });
  }
}
