// The note of a repair that took devices from the customer, or delivered some.
import { valueOf } from '../../../base/wire/common.ts';
import { label, list, struct, type TypeOf } from '../../../base/wire/shape.ts';
import type { Product } from '../../inventory/codecs.ts';
import type { Swap } from './device-swap.ts';

/** Devices that the inventory does not hold, so they appear only in the note. */
export const notedDevices = list(struct({ modelCode: label(256), serialNumber: label(256) }), { min: 1, max: 20 });
type NotedDevices = TypeOf<typeof notedDevices>;

const HEADINGS = [
  ['taken', 'Odebrano urządzenia'],
  ['delivered', 'Dostarczono urządzenia'],
] as const;

/** Returns the note in the form that the specification fixes. A part with no device is left out. */
export function deviceNote(
  swaps: readonly Swap[],
  others: { taken?: NotedDevices; delivered?: NotedDevices },
  ontModelCode: string,
): string | undefined {
  const noted = ({ characteristic, productSpecification: { id } }: Product) => ({
    modelCode: valueOf(characteristic, 'modelCode') ?? (id === 'ACCESS_TERMINAL' ? ontModelCode : id),
    serialNumber: valueOf(characteristic, 'serialNumber') ?? '',
  });
  const parts = HEADINGS.flatMap(([side, heading]) => {
    const devices = [...swaps.map((swap) => noted(swap[side])), ...(others[side] ?? [])];
    const names = devices.map(({ modelCode, serialNumber }) => `${modelCode} (${serialNumber})`);
    return names.length === 0 ? [] : [`${heading}: ${names.join(', ')}`];
  });
  return parts.length === 0 ? undefined : parts.join('. ');
}
