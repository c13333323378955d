import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Envelope } from '../../base/rulebook/context.ts';
import { activeLink, byRemoteId, products, type Product } from './codecs.ts';

export const FILTERS = ['productSpecification.id', 'characteristic.name', 'characteristic.value'] as const;

/** A filter is read with or without `.eq`. An empty one counts as missing. */
export const filtersOf = (query: Envelope['query'] = {}) =>
  FILTERS.map((name) => (query[name] ?? query[`${name}.eq`]) || undefined);

/** The active products that a search by linkId or remoteId finds. */
export function searchProducts(facts: FactReader, query: Envelope['query']): readonly Product[] {
  const [specification = '', name, value = ''] = filtersOf(query);
  if (name === 'remoteId') return facts.all(products, byRemoteId(specification, value));
  const link = name === 'linkId' && specification === 'ACCESS' ? activeLink(facts, value) : undefined;
  return link ? [link] : [];
}
