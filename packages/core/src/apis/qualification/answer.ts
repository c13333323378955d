import { addDuration, formatInstant } from '../../base/calendar/time.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import { installationPlace, partyIn, reference, valueOf, WEB_CHANNEL } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { buildingOf } from '../../base/wire/place.ts';
import { isFaster } from '../../base/wire/speed.ts';
import { buildingAt, buildingNamedBy, type Building } from '../../base/world/building.ts';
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

function whyNoBuilding(facts: FactReader, request: QualificationRequest, place: string | undefined): string {
  const linkId = valueOf(accessOf(request)?.characteristic, 'linkId');
  if (linkId !== undefined && !activeLink(facts, linkId)) return `There is no active link ${quote(linkId)}.`;
  if (place === undefined) return 'The request names no place and no link.';
  const building = buildingNamedBy(facts, place);
  if (!building)
    return `The world has no building ${quote(buildingOf(place))}. Add it to buildings, or add unlistedBuilding to the world.`;
  if (building.flats === 'any') return `The building ${quote(building.id)} needs a flat number after the last #.`;
  const flats = building.flats.slice(0, 10).map((flat) => quote(flat));
  const more = building.flats.length > flats.length ? ' and more' : '';
  return `The world has no place ${quote(place)}. Its building has these flats: ${flats.join(', ') || 'none'}${more}.`;
}

type Requested = QualificationRequest['productOfferingQualificationItem'][number]['product'];

const soldOffering = (facts: FactReader, request: QualificationRequest, building: Building | undefined, id: string) => {
  const owner = facts.one(operators, partyIn(request.relatedParty, 'owner') ?? '');
  return offeringsAt(facts, building, id).find((offering) => holdsOffering(owner, offering.id));
};

/** Returns a function that says why a requested product is not available, or returns undefined if it is. */
function obstaclesFor(facts: FactReader, request: QualificationRequest): (product: Requested) => string | undefined {
  const { place, building } = siteOf(facts, request);
  if (!building) return () => whyNoBuilding(facts, request, place);
  const technologies = technologiesFor(facts, request, building);
  return ({ productSpecification: { id }, characteristic }) => {
    if (technologies.length === 0)
      return `The building has ${building.technologies.join(' and ')}, but the request or its link has another technology. Only another operator can move a copper link to fibre.`;
    if (offeringsAt(facts, building, id).length === 0)
      return `${id} is not sold in the offer area ${building.offerArea}.`;
    if (!soldOffering(facts, request, building, id))
      return `The operator holds no offering of ${id} in the offer area ${building.offerArea}.`;
    const option = valueOf(characteristic, 'serviceOption');
    if (option === undefined) return undefined;
    if (isFaster(option, building.maxSpeed)) return `${option} is above the building's maxSpeed, ${building.maxSpeed}.`;
    if (technologies.some((technology) => supportsSpeed(facts, technology, option))) return undefined;
    return `${technologies.join(' or ')} cannot carry ${option}.`;
  };
}

/** Returns why a request is unqualified, or undefined if it qualifies. The API's answer has no field for this. */
export function whyUnqualified(facts: FactReader, request: QualificationRequest): string | undefined {
  const obstacleTo = obstaclesFor(facts, request);
  const reasons = request.productOfferingQualificationItem.flatMap(({ product }) => obstacleTo(product) ?? []);
  return [...new Set(reasons)].join(' ') || undefined;
}

/** Builds the answer to a qualification: which of the requested products are available at the place. */
export function qualify(
  facts: FactReader,
  request: QualificationRequest,
  identity: { id: string; href: string },
): Qualification {
  const { place, building } = siteOf(facts, request);
  const access = accessOf(request);
  const obstacleTo = obstaclesFor(facts, request);

  const items = request.productOfferingQualificationItem.map((item) => {
    const { product } = item;
    const specification = product.productSpecification.id;
    const sold = soldOffering(facts, request, building, specification);
    const offering = sold ?? facts.catalog.offeringsOf(specification)[0] ?? { id: specification, name: undefined };
    const qualified = obstacleTo(product) === undefined;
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
