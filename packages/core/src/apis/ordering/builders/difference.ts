// Compares the products installed on a link with those that a qualification asks for.
import { valueOf, valuesOf } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { type CatalogIndex, type ProductType } from '../../catalog/catalog.ts';
import { isHardware } from '../../catalog/relation-checks.ts';
import { productTypeOf, type Product } from '../../inventory/codecs.ts';
import { actsAsOnt } from '../line-parts.ts';
import type { QualifiedItem } from './qualified-lines.ts';

export interface Difference {
  added: QualifiedItem[];
  /** Items that are on the link already, each with the values that change. */
  kept: { item: QualifiedItem; product: Product; changes: Record<string, string> }[];
  /** The products to delete. `by` is the added device that replaces one. */
  deleted: { product: Product; by?: QualifiedItem }[];
}

const ONT = 'ACCESS_TERMINAL';
const SERVICES: readonly ProductType[] = ['PRODUCT', 'VLAN_BROADBAND', 'VLAN_VAS'];

const specificationOf = ({ productSpecification }: Pick<QualifiedItem['product'], 'productSpecification'>) =>
  productSpecification.id;

export const isService = (product: Product): boolean => SERVICES.includes(productTypeOf(product));

function changesIn(item: QualifiedItem | undefined, product: Product | undefined): Record<string, string> {
  const now = valuesOf(product?.characteristic);
  // A characteristic that the product does not have yet, such as its first remoteId, is also a change.
  return valuesOf(item?.product.characteristic?.filter(({ name, value }) => now[name] !== value));
}

export function differenceOf(
  items: readonly QualifiedItem[],
  installed: readonly Product[],
  { replace, catalog, servicesStay }: { replace: readonly string[]; catalog: CatalogIndex; servicesStay: boolean },
): Difference {
  const itemFor = (name: string) => items.find(({ product }) => specificationOf(product) === name);
  const productFor = (name: string) => installed.find((product) => specificationOf(product) === name);
  const changes = (name: string) => changesIn(itemFor(name), productFor(name));
  const unknownId = replace.find(
    (id) => !installed.some((product) => product.id === id && isHardware(productTypeOf(product))),
  );
  if (unknownId !== undefined) throw new TypeError(`replace names ${quote(unknownId)}, which is no installed device.`);

  const newTechnology = !servicesStay && changes('ACCESS').technology !== undefined;
  const newBroadband = items.some(
    ({ product }) =>
      catalog.specification(specificationOf(product))?.type === 'VLAN_BROADBAND' &&
      !productFor(specificationOf(product)),
  );
  const cpe = itemFor('CPE');
  function isRemoved(product: Product): boolean {
    const name = specificationOf(product);
    if (replace.includes(product.id)) return true;
    if (name === 'CPE') return changes(name).modelCode !== undefined;
    if (name === ONT) return (cpe !== undefined && actsAsOnt(cpe.product)) || (newTechnology && !!itemFor(ONT));
    if (productTypeOf(product) === 'VLAN_BROADBAND') return newBroadband && !itemFor(name);
    return productTypeOf(product) === 'VLAN_VAS' && newBroadband;
  }

  const staying = installed.filter((product) => !isRemoved(product));
  // A link has one of each service, one ONT and one CPE, so such an item matches an installed product. Any other item
  // is always added.
  const counterpart = (item: QualifiedItem) =>
    staying.find(
      (product) =>
        specificationOf(product) === specificationOf(item.product) &&
        (isService(product) || [ONT, 'CPE'].includes(specificationOf(product))),
    );
  const added = items.filter((item) => !counterpart(item));
  const addsOnt = added.some(({ product }) => specificationOf(product) === ONT);
  const ontCpe = staying.find((product) => addsOnt && actsAsOnt(product));
  if (ontCpe && !cpe)
    throw new TypeError(
      `CPE ${ontCpe.id} acts as the ONT, and the order must change that. Qualify with a CPE item too.`,
    );

  const kept = items.flatMap((item) => {
    const product = counterpart(item);
    if (!product) return [];
    const own = servicesStay && isService(product) ? {} : changesIn(item, product);
    return [{ item, product, changes: product === ontCpe ? { ...own, accessTerminal: 'false' } : own }];
  });

  const taken = new Set<QualifiedItem>();
  const deleted = installed.filter(isRemoved).map((product) => {
    if (!isHardware(productTypeOf(product))) return { product };
    const name = specificationOf(product);
    const replacement = added.find((item) => specificationOf(item.product) === name && !taken.has(item));
    if (replacement) taken.add(replacement);
    else if (replace.includes(product.id) && !(name === ONT && cpe && actsAsOnt(cpe.product)))
      throw new TypeError(`The qualification has no ${name} to replace product ${product.id} with.`);
    return { product, by: replacement ?? added.find((item) => actsAsOnt(item.product)) };
  });
  return { added, kept, deleted };
}

/** Returns the characteristics that identify a device on the line that deletes it. */
export const identityOf = ({ characteristic }: Product) => ({
  modelCode: valueOf(characteristic, 'modelCode'),
  serialNumber: valueOf(characteristic, 'serialNumber'),
});
