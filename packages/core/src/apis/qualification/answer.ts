import { addDuration, formatInstant } from '../../base/calendar/time.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { installationPlace, partyIn, reference, valueOf, WEB_CHANNEL } from '../../base/wire/common.ts';
import { isFaster } from '../../base/wire/speed.ts';
import { buildingAt, type Building } from '../../base/world/building.ts';
import { holdsOffering, operators } from '../../base/world/operator.ts';
import { fibreTechnologies } from '../catalog/characteristics.ts';
import { activeLink, linksAt, products } from '../inventory/codecs.ts';
import { supportsSpeed } from '../inventory/link-faults.ts';
import { accessOf, type Qualification, type QualificationRequest } from './codecs.ts';

/**
 * Returns the place to qualify, and its building. There is no building if the request names a link that is not active.
 */
export function siteOf(facts: FactReader, request: QualificationRequest): { place?: string; building?: Building } {
  const access = accessOf(request);
  const linkId = valueOf(access?.characteristic, 'linkId');
  const link = linkId === undefined ? undefined : activeLink(facts, linkId);
  const place = access?.place?.id ?? link?.place?.id;
  return {
    place,
    building: place === undefined || (linkId !== undefined && !link) ? undefined : buildingAt(facts, place),
  };
}

/**
 * Returns the specification's offerings in the building's offer area. An offering without a category is sold
 * everywhere.
 */
export const offeringsAt = (facts: FactReader, building: Building | undefined, specification: string) =>
  facts.catalog
    .offeringsOf(specification)
    .filter(({ category }) => building && (category ?? building.offerArea) === building.offerArea);

function describeSite(
  facts: FactReader,
  place: string,
  building: Building,
): Qualification['productOfferingQualificationCharacteristic'] {
  const links = facts.all(products, linksAt(place)).map(({ id }) => id);
  const values = {
    maxSpeed: building.maxSpeed,
    extensionStandard: building.costEstimate === undefined ? 'STD' : 'P_STD',
    yearOfInvestment: building.yearOfInvestment,
    housingType: place.endsWith('#') ? 'SFH' : 'MFH',
    dla: ['FTTH'],
    opticalOutlet: building.opticalOutlet,
    activeLinkId: links.length > 0 ? links : undefined,
  };
  const base = 'ProductOfferingQualificationCharacteristic';
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined
      ? []
      : [{ '@type': base + (Array.isArray(value) ? 'Array' : 'Value'), '@baseType': base, name, value }],
  );
}

/**
 * Returns the building's technologies that the request leaves open: the one that it names, or else the link's, or else
 * all. A copper link can only be migrated to fibre, so it has one only if another operator names that technology.
 */
function technologiesFor(facts: FactReader, request: QualificationRequest, building: Building): readonly string[] {
  const access = accessOf(request);
  const linkId = valueOf(access?.characteristic, 'linkId') ?? access?.id;
  const link = linkId === undefined ? undefined : activeLink(facts, linkId);
  const present = valueOf(link?.characteristic, 'technology');
  const isCopper = present !== undefined && fibreTechnologies(facts.catalog)?.includes(present) === false;
  if (isCopper && partyIn(link?.relatedParty, 'owner') === partyIn(request.relatedParty, 'owner')) return [];
  const wanted = valueOf(access?.characteristic, 'technology') ?? present;
  return building.technologies.filter((technology) => technology === (wanted ?? technology));
}

/** Builds the answer to a qualification: which of the requested products are available at the place. */
export function qualify(
  facts: FactReader,
  request: QualificationRequest,
  identity: { id: string; href: string },
): Qualification {
  const { place, building } = siteOf(facts, request);
  const access = accessOf(request);
  const technologies = building ? technologiesFor(facts, request, building) : [];
  const isAvailable = (option: string | undefined) =>
    building !== undefined &&
    technologies.some(
      (technology) =>
        option === undefined || (!isFaster(option, building.maxSpeed) && supportsSpeed(facts, technology, option)),
    );
  const owner = facts.one(operators, partyIn(request.relatedParty, 'owner') ?? '');

  const items = request.productOfferingQualificationItem.map((item) => {
    const { product } = item;
    const specification = product.productSpecification.id;
    const sold = offeringsAt(facts, building, specification).find(({ id }) => holdsOffering(owner, id));
    const offering = sold ?? facts.catalog.offeringsOf(specification)[0] ?? { id: specification, name: undefined };
    const qualified = sold && isAvailable(valueOf(product.characteristic, 'serviceOption'));
    const placeId = product.place?.id ?? (product === access ? place : undefined);
    return {
      ...item,
      state: 'done' as const,
      qualificationItemResult: qualified ? ('qualified' as const) : ('unqualified' as const),
      productOffering: { ...reference('ProductOffering', offering.id), name: offering.name },
      product:
        placeId === undefined ? product : { ...product, place: { ...installationPlace(placeId), ...product.place } },
    };
  });

  const now = formatInstant(facts.now);
  return {
    ...request,
    ...identity,
    state: 'done',
    qualificationResult: items.every((item) => item.qualificationItemResult === 'qualified')
      ? 'qualified'
      : 'unqualified',
    productOfferingQualificationDate: now,
    expectedQualificationDate: now,
    effectiveQualificationDate: now,
    expirationDate: formatInstant(addDuration(facts.now, `P${facts.policy.qualification.validDays}D`)),
    productOfferingQualificationCharacteristic:
      place !== undefined && building ? describeSite(facts, place, building) : [],
    productOfferingQualificationItem: items,
    channel: WEB_CHANNEL,
  };
}
