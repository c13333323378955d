// How orders and repairs ask for a device to be activated. The request is stored, and posted after the commit.
import { formatInstant, MINUTE } from '../../../base/calendar/time.ts';
import { productKind } from '../../inventory/kind.ts';
import { relatedIds, type Product } from '../../inventory/codecs.ts';
import { endpointsOf } from '../../../simulator/delivery/endpoints.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { partyIn, valueOf } from '../../../base/wire/common.ts';
import { digest } from '../../../base/wire/etag.ts';
import { activationKind as kind, type ActivationRecord } from '../kind.ts';
import { DEVICE_SERVICE, pairsOf, type RequestItem } from '../codecs.ts';

export const hasActivator = async (work: Work, operator: string): Promise<boolean> =>
  (await endpointsOf(work, operator)).activatorUrl !== undefined;

/** The operator's own device, which a technician hands over. */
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

export interface Occasion {
  /** The id of the order or the ticket. */
  crossRef: string;
  /** Products that are not stored yet, or not in this form. */
  beside?: readonly Product[];
  /** The product order that waits for the result. */
  orderId?: string;
  /** The activation of the device whose place this one takes, within one installation. */
  swaps?: string;
}

/** Gives the activation's id. */
export async function requestActivation(work: Work, device: Product, occasion: Occasion): Promise<string> {
  const { crossRef, beside = [], orderId, swaps } = occasion;
  const operator = partyIn(device.relatedParty, 'owner') ?? '';
  const [baseId] = relatedIds(device, 'RELIES_ON');
  const base =
    baseId === undefined
      ? undefined
      : (beside.find(({ id }) => id === baseId) ?? (await work.load(productKind, baseId))?.body);
  const contents = {
    priority: 4,
    orderItem: [itemFor(device, base, operator)],
    orderRelationship: [{ type: 'crossRef', id: crossRef }],
  };
  // Numbers start again after a reset, and an activator that outlives it must not take another order for a repeat.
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

/** In a repair each swap is a new device, and nothing waits for the result. */
export async function activateAfterRepair(work: Work, devices: readonly Product[], ticketId: string): Promise<void> {
  for (const device of devices) {
    if (needsActivation(work, device) && (await hasActivator(work, partyIn(device.relatedParty, 'owner') ?? '')))
      await requestActivation(work, device, { crossRef: ticketId });
  }
}
