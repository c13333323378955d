import type { Work } from '@mwdk/core/simulator';
import { isObject } from '@mwdk/core/wire';
import { addressOf } from './address.ts';
import { factsOf, type Fact } from './facts.ts';
import { objectsIn, relatedTo, type Related } from './related.ts';

/** TMF646 calls the field `address`. */
const placeIn = ({ body }: Related) =>
  objectsIn(body)
    .map(({ place, address }) => place ?? address)
    .flatMap((place) => (isObject(place) && typeof place.id === 'string' ? place.id : []))[0];

/** Only a line's ACCESS has a place, so a ticket on a service finds it two references away. */
async function placeOf(work: Work, resource: Related, related: readonly Related[]): Promise<string | undefined> {
  const near = [resource, ...related].map(placeIn).find(Boolean);
  if (near !== undefined || !related[0]) return near;
  const next = related.find(({ kind }) => kind === 'product') ?? related[0];
  return (await relatedTo(work, next)).map(placeIn).find(Boolean);
}

/** Returns the main facts of a resource, a problem first, and the resources that are related to it. */
export async function summaryOf(work: Work, resource: Related) {
  const related = await relatedTo(work, resource);
  const place = await placeOf(work, resource, related);
  const address = place && addressOf(work.config, place);
  const where: Fact[] = place ? [{ label: 'Address', text: address ?? place, detail: address && place }] : [];
  const facts = factsOf(resource, related);
  return {
    facts: [...facts.filter((fact) => fact.isProblem), ...where, ...facts.filter((fact) => !fact.isProblem)],
    related: related.map(({ kind, id, state }) => ({ kind, id, state })),
  };
}
