// The changes that orders, repairs and bulk updates make to the inventory. Each updates both ends of a relation, and
// sends the notifications.
import { characteristics, partyIn, valuesOf } from '../../../base/wire/common.ts';
import type { Work } from '../../../simulator/engine/work.ts';
import { relatedIds, type Product } from '../codecs.ts';
import { productKind } from '../kind.ts';
import type { InventoryChange } from '../reconciliation.ts';

export const storeProduct = (work: Work, body: Product, notifies?: readonly string[]) =>
  work.create(productKind, {
    id: body.id,
    owner: partyIn(body.relatedParty, 'owner') ?? '',
    body,
    data: null,
    notifies,
  });

/** Changes an active product. Does nothing if the product is missing or terminated. */
export async function reconfigureProduct(work: Work, id: string, change: (product: Product) => Product): Promise<void> {
  const product = await work.load(productKind, id);
  if (product?.state === 'active') await work.step(productKind, product, 'reconfigure', { body: change(product.body) });
}

export const withCharacteristics = (
  product: Product,
  values: Readonly<Record<string, string | undefined>>,
): Product => ({
  ...product,
  characteristic: characteristics('ProductCharacteristic', { ...valuesOf(product.characteristic), ...values }),
});

/** Terminates active products, and removes the relations that other products have to them. */
export async function removeProducts(work: Work, products: readonly Product[]): Promise<void> {
  const ids = products.map(({ id }) => id);
  for (const id of ids) {
    const product = await work.load(productKind, id);
    if (product) await work.step(productKind, product, 'remove');
  }
  // A base that was removed too is terminated by now, so it is not changed.
  for (const base of new Set(products.flatMap((product) => relatedIds(product, 'RELIES_ON')))) {
    await reconfigureProduct(work, base, (product) => ({
      ...product,
      productRelationship: product.productRelationship?.filter((relation) => !ids.includes(relation.product.id)),
    }));
  }
}

/** Stores a reconciled change: creations, then removals, then changes, with one notification for each product. */
export async function applyChange(work: Work, { added, removed, changed, data }: InventoryChange): Promise<void> {
  for (const product of added) await storeProduct(work, product, ['ProductCreationNotification']);
  for (const [id, known] of data) {
    const product = await work.load(productKind, id);
    if (product) await work.revise(productKind, product, { data: known });
  }
  for (const body of removed) {
    const product = await work.load(productKind, body.id);
    if (product) await work.step(productKind, product, 'remove', { body });
  }
  for (const body of changed) await reconfigureProduct(work, body.id, () => body);
}
