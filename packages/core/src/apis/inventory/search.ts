import type { Envelope } from '../../base/rulebook/context.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { activeLink, byRemoteId, products, type Product } from './codecs.ts';

export const FILTERS = ['productSpecification.id', 'characteristic.name', 'characteristic.value'] as const;

/** Returns the values of the three filters. A name may end in `.eq`, and an empty value counts as missing. */
export const filtersOf = (query: Envelope['query'] = {}) =>
  FILTERS.map((name) => (query[name] ?? query[`${name}.eq`]) || undefined);

/** Returns the active products that match a search by linkId or remoteId. */
export function searchProducts(facts: FactReader, query: Envelope['query']): readonly Product[] {
  const [specification = '', name, value = ''] = filtersOf(query);
  if (name === 'remoteId') return facts.all(products, byRemoteId(specification, value));
  const link = name === 'linkId' && specification === 'ACCESS' ? activeLink(facts, value) : undefined;
  return link ? [link] : [];
}
