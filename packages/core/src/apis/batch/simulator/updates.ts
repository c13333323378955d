// How the rows of each table change the inventory. Each update returns the rows' faults, in row order.
import type { Work } from '../../../simulator/engine/work.ts';
import { productKind } from '../../inventory/kind.ts';
import { reconfigureProduct, withCharacteristics } from '../../inventory/simulator/changes.ts';
import type { BatchRowFault } from '../dictionaries.ts';
import { equipmentFault, linkFault } from '../row-checks.ts';

export type Update = (
  work: Work,
  operator: string,
  rows: readonly string[][],
) => Promise<(BatchRowFault | undefined)[]>;

/**
 * Sets characteristics of devices. A bad row does not stop the others. Each product is changed and notified once,
 * however many rows name it, and the last value wins.
 */
export const updateEquipment: Update = async (work, operator, rows) => {
  const byProduct = new Map<string, number[]>();
  for (const [index, [id = '']] of rows.entries()) {
    const indexes = byProduct.get(id);
    if (indexes) indexes.push(index);
    else byProduct.set(id, [index]);
  }
  const faults = new Array<BatchRowFault | undefined>(rows.length);
  for (const [id, indexes] of byProduct) {
    const product = (await work.load(productKind, id))?.body;
    const values = new Map<string, string>();
    for (const index of indexes) {
      const [, name = '', value = ''] = rows[index] ?? [];
      faults[index] = equipmentFault(product, { operator, name, value }, work.config);
      if (!faults[index]) values.set(name, value);
    }
    if (values.size > 0)
      await reconfigureProduct(work, id, (before) => withCharacteristics(before, Object.fromEntries(values)));
  }
  return faults;
};

/** Checks the links and changes nothing, because no API shows a link's priority. */
export const inspectLinks: Update = async (work, operator, rows) => {
  const faults: (BatchRowFault | undefined)[] = [];
  for (const [id = ''] of rows) faults.push(linkFault((await work.load(productKind, id))?.body, operator, work.config));
  return faults;
};
