// Works out what each link will be after a change. Orders, their verification and repairs all rely on this one function.
import { filterMap } from '../../base/lists.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { valueOf, valuesOf } from '../../base/wire/common.ts';
import type { ProductType } from '../catalog/catalog.ts';
import { products, productTypeOf, relatedIds, type Product } from './codecs.ts';
import type { ProductData } from './kind.ts';

type Values = Readonly<Record<string, string | undefined>>;

/** One thing that an order's line or a repair does to one product. An added product's id may be provisional. */
export type ProductAction =
  | { action: 'modify'; id: string; values: Values }
  | { action: 'delete'; id: string }
  | ({ action: 'add' } & Omit<LinkProduct, 'installed'>);

/** A product as it is on a link, before or after a change. */
export interface LinkProduct {
  id: string;
  specification: string;
  productType: ProductType | undefined;
  values: Values;
  reliesOn: readonly string[];
  /**
   * The technology that an ONT was made for. If absent, it is that of its link. On ACCESS, it is that of an ONT which
   * a migration has left on the wall without ordering it.
   */
  ontTechnology?: string;
  /** The product as it is stored. It is absent if the change adds the product. */
  installed?: Product;
}

export interface Link {
  /** The id of its ACCESS product. */
  id: string;
  technology: string | undefined;
  /** Everything on it, ACCESS included. */
  products: readonly LinkProduct[];
}

export interface Outcome {
  /** Every product that is left: the installed ones first, then the added ones. */
  products: readonly LinkProduct[];
  /** The links that are left, each with what it was before, unless it is new. */
  links: readonly (Link & { before?: Link })[];
  removed: readonly Product[];
  /** The actions that would have no effect, or not the effect that they ask for. */
  impossible: readonly { action: ProductAction; reason: string }[];
}

export const isOnt = ({ specification, values }: Pick<LinkProduct, 'specification' | 'values'>): boolean =>
  specification === 'ACCESS_TERMINAL' || values.accessTerminal === 'true';

export const isAccess = ({ specification }: LinkProduct): boolean => specification === 'ACCESS';

/** Returns a link's ONTs. If the inventory lists none, ACCESS stands for the one that a migration has left there. */
export function ontsOf({ products }: Link): LinkProduct[] {
  const listed = products.filter(isOnt);
  return listed.length > 0 ? listed : products.filter((each) => isAccess(each) && each.ontTechnology !== undefined);
}

/** Returns the id of each product's link. A product that leads to no ACCESS has none. */
function linkIdsOf(all: readonly LinkProduct[]): Map<string, string> {
  const linkIds = new Map<string, string>();
  for (const product of all) if (isAccess(product)) linkIds.set(product.id, product.id);
  for (const [base, linkId] of linkIds)
    for (const { id, reliesOn } of all) if (!linkIds.has(id) && reliesOn.includes(base)) linkIds.set(id, linkId);
  return linkIds;
}

function linksOf(all: readonly LinkProduct[]): Link[] {
  if (all.length === 0) return [];
  const linkIds = linkIdsOf(all);
  return all.filter(isAccess).map(({ id, values }) => ({
    id,
    technology: values.technology,
    products: all.filter((product) => linkIds.get(product.id) === id),
  }));
}

/** Returns the installed products, each ONT with the technology that it was made for. */
function asInstalled(before: readonly Product[]): LinkProduct[] {
  if (before.length === 0) return [];
  const all = before.map((installed): LinkProduct => ({
    id: installed.id,
    specification: installed.productSpecification.id,
    productType: productTypeOf(installed),
    values: valuesOf(installed.characteristic),
    reliesOn: relatedIds(installed, 'RELIES_ON'),
    ontTechnology: (installed as Product & ProductData).ontTechnology,
    installed,
  }));
  const linkIds = linkIdsOf(all);
  const technologyOf = ({ id }: LinkProduct) =>
    valueOf(before.find((product) => product.id === linkIds.get(id))?.characteristic, 'technology');
  return all.map((product) =>
    isOnt(product) ? { ...product, ontTechnology: product.ontTechnology ?? technologyOf(product) } : product,
  );
}

/**
 * Returns the products that have something to rely on. One whose base is removed moves to another on its link that the
 * catalog allows, as a CPE does when the broadband product is replaced.
 */
function supported(
  facts: FactReader,
  wanted: readonly LinkProduct[],
  linkIds: ReadonlyMap<string, string>,
): LinkProduct[] {
  const ids = new Set(wanted.map(({ id }) => id));
  function withBases(product: LinkProduct): LinkProduct | undefined {
    const reliesOn = product.reliesOn.filter((id, index, all) => ids.has(id) && all.indexOf(id) === index);
    if (reliesOn.length > 0 || isAccess(product)) return { ...product, reliesOn };
    const allowed = facts.catalog.specification(product.specification)?.reliesOn ?? [];
    if (product.reliesOn.length === 0 && (product.installed ?? allowed.length === 0)) return product;
    // An added product may rely on a line that was cancelled. Its link is then known only if there is just one.
    const links = new Set(linkIds.values());
    const link = linkIds.get(product.id) ?? (links.size === 1 ? [...links][0] : undefined);
    const base = wanted.find(({ id, specification }) => allowed.includes(specification) && linkIds.get(id) === link);
    return base && link !== undefined ? { ...product, reliesOn: [base.id] } : undefined;
  }
  const left = wanted.map(withBases).filter((product) => product !== undefined);
  return left.length === wanted.length ? left : supported(facts, left, linkIds);
}

function whyImpossible(facts: FactReader, action: ProductAction, was: boolean, after?: LinkProduct) {
  const { id } = action;
  if (action.action === 'add')
    return after ? undefined : `The added ${action.specification} would have nothing to rely on.`;
  // A product that has gone meanwhile needs no deleting.
  if (!was && (action.action === 'modify' || facts.one(products, id)?.status !== 'terminated'))
    return `Product ${id} is not an active product of the owner.`;
  if (action.action === 'delete') return undefined;
  if (!after) return `Product ${id} would be both modified and removed.`;
  const [name] = Object.entries(action.values).find(([each, value]) => after.values[each] !== value) ?? [];
  return name && `Product ${id} would get two values of ${name}.`;
}

/** Returns what these actions leave. `before` has every active product of the links that they concern. */
export function outcomeOf(facts: FactReader, before: readonly Product[], actions: readonly ProductAction[]): Outcome {
  const installed = asInstalled(before);
  const added = filterMap(actions, (each): LinkProduct | undefined => {
    if (each.action !== 'add') return undefined;
    const { id, specification, productType, values, reliesOn, ontTechnology } = each;
    return { id, specification, productType, values, reliesOn, ontTechnology };
  });
  const changed = filterMap(installed, (product) => {
    const own = actions.filter(({ id }) => id === product.id);
    if (own.some(({ action }) => action === 'delete')) return undefined;
    const values = own.reduce(
      (all, each) => (each.action === 'modify' ? { ...all, ...each.values } : all),
      product.values,
    );
    return { ...product, values };
  });
  const done = supported(facts, [...changed, ...added], linkIdsOf([...installed, ...added]));
  const after = new Map<string, LinkProduct>();
  for (const product of done) after.set(product.id, product);
  // A task is done, not installed.
  const left = done.filter((product) => product.installed ?? product.productType !== 'ADDITIONALTASK');
  const linksBefore = linksOf(installed);
  return {
    products: left,
    links: linksOf(left).map((link) => ({ before: linksBefore.find(({ id }) => id === link.id), ...link })),
    removed: before.filter(({ id }) => !after.has(id)),
    impossible: filterMap(actions, (action) => {
      const was = before.some(({ id }) => id === action.id);
      const reason = whyImpossible(facts, action, was, after.get(action.id));
      return reason ? { action, reason } : undefined;
    }),
  };
}
