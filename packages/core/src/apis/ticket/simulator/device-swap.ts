// A repair that replaces devices.
import { formatInstant } from '../../../base/calendar/time.ts';
import type { RuleContext } from '../../../base/rulebook/context.ts';
import { partyIn, valueOf, valuesOf } from '../../../base/wire/common.ts';
import { digest } from '../../../base/wire/etag.ts';
import { quote } from '../../../base/wire/json.ts';
import { idOrNumber, label, list, struct, type TypeOf } from '../../../base/wire/shape.ts';
import { ControlError } from '../../../simulator/engine/control-error.ts';
import { decide } from '../../../simulator/engine/decide.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { isHardware } from '../../catalog/relation-checks.ts';
import { productTypeOf, type Product } from '../../inventory/codecs.ts';
import { productKind, type ProductData } from '../../inventory/kind.ts';
import { newLinkFaults } from '../../inventory/link-faults.ts';
import { outcomeOf, type ProductAction } from '../../inventory/outcome.ts';
import { bodyOf, reconcile, type InventoryChange } from '../../inventory/reconciliation.ts';
import { applyChange, withCharacteristics } from '../../inventory/simulator/changes.ts';
import { SWAPPED_BY } from '../repair-codes.ts';

/** Devices to replace, each with what is known of its replacement. */
export const deviceChoices = list(struct({ id: idOrNumber }, { modelCode: label(256), serialNumber: label(256) }), {
  min: 1,
});
type Choices = TypeOf<typeof deviceChoices>;

export interface Swap {
  taken: Product;
  delivered: Product;
}

/** Chooses the devices to replace and builds their replacements. It does not change the inventory. */
export async function planSwaps(
  work: Work,
  onLine: readonly Product[],
  code: string,
  choices?: Choices,
): Promise<Swap[]> {
  const kinds = SWAPPED_BY[code] ?? [];
  const chosen: Choices =
    choices ??
    onLine.filter(({ productSpecification }) => kinds.includes(productSpecification.id)).map(({ id }) => ({ id }));
  if (kinds.length > 0 && chosen.length === 0)
    throw new ControlError(
      409,
      `Code ${code} replaces ${kinds.join(' and ')}, and the line has none. Name "devices", or use another code.`,
    );
  const swaps: Swap[] = [];
  for (const { id, ...given } of chosen) {
    const taken = onLine.find((product) => product.id === String(id));
    if (!taken || !isHardware(productTypeOf(taken)))
      throw new ControlError(409, `The line has no device ${quote(id)}.`);
    if (swaps.some((swap) => swap.taken === taken)) throw new ControlError(400, `Name device ${quote(id)} only once.`);
    const identity = await work.identify(productKind);
    const fresh = { ...bodyOf(taken), ...identity, startDate: formatInstant(work.now), productOrderItem: [] };
    const delivered = withCharacteristics(fresh, {
      // A network id identifies one device, so the replacement gets a new one.
      equipmentNetId:
        valueOf(taken.characteristic, 'equipmentNetId') && `MWDK${digest(identity.id).slice(0, 8).toUpperCase()}`,
      serialNumber: given.serialNumber ?? `SN${identity.id}`,
      ...(given.modelCode !== undefined && { modelCode: given.modelCode }),
    });
    swaps.push({ taken, delivered });
  }
  return swaps;
}

/** A new ONT is made for the same technology as the one that it replaces. */
function changeBy(context: RuleContext, onLine: readonly Product[], swaps: readonly Swap[]): InventoryChange {
  const actions = outcomeOf(context, onLine, []).products.flatMap(({ installed, ...old }): ProductAction[] => {
    const delivered = swaps.find(({ taken }) => taken.id === old.id)?.delivered;
    if (!delivered) return [];
    return [
      { action: 'delete', id: old.id },
      { ...old, action: 'add', id: delivered.id, values: valuesOf(delivered.characteristic) },
    ];
  });
  const outcome = outcomeOf(context, onLine, actions);
  const [fault] = newLinkFaults(context, partyIn(onLine[0]?.relatedParty, 'owner'), outcome);
  if (fault) throw new ControlError(409, fault.reason);
  const change = reconcile(outcome, { create: ({ id }) => swaps.find((swap) => swap.delivered.id === id)?.delivered });
  const replaced = swaps.map(({ taken, delivered }) => [taken.id, { replacedBy: delivered.id }] as const);
  return { ...change, data: new Map<string, ProductData>([...change.data, ...replaced]) };
}

/**
 * Puts the new devices on the line and takes the old ones off it.
 * @throws ControlError if a new device cannot do what the old one did.
 */
export async function swapDevices(work: Work, onLine: readonly Product[], swaps: readonly Swap[]): Promise<void> {
  await applyChange(work, await decide(work, (context) => changeBy(context, onLine, swaps)));
}
