// Turns products, as the inventory returns them, into a world's installed lines.
import { partyIn } from '../../base/wire/common.ts';
import { settingsError, shapeFaults } from '../../base/wire/decode.ts';
import { quote } from '../../base/wire/json.ts';
import { buildingOf, isPlaceId, placeKey } from '../../base/wire/place.ts';
import { anything, dateTime, idOrNumber, label, list, struct, text, type TypeOf } from '../../base/wire/shape.ts';
import { isFaster, serviceOption } from '../../base/wire/speed.ts';
import { normalise } from '../../base/wire/spellings.ts';
import { completeBuilding, type Building } from '../../base/world/building.ts';
import type { InstalledLine } from '../../base/world/line.ts';
import type { Operator } from '../../base/world/operator.ts';
import { resolveWorld, usualOfferArea, type World, type WorldOptions } from './world.ts';

const identified = struct({ id: idOrNumber });

/** Only the fields that a line is made from, so that a fault in another field does not stop an import. */
const productCodec = struct(
  { id: idOrNumber, productSpecification: struct({ id: label() }) },
  {
    status: text(),
    startDate: dateTime,
    place: struct({ id: text() }),
    productOffering: identified,
    characteristic: list(struct({ name: label() }, { value: anything })),
    relatedParty: list(struct({ id: idOrNumber }, { role: text(), name: text() })),
    productRelationship: list(struct({ type: text(), product: identified })),
  },
);

type Imported = TypeOf<typeof productCodec>;

/** @throws TypeError that gives the path of each mistake. */
export function checkProducts(given: unknown): readonly Imported[] {
  const products = normalise(given);
  const faults = shapeFaults(Array.isArray(products) ? list(productCodec) : productCodec, products);
  if (faults.length > 0) throw settingsError('products', faults);
  return [products].flat() as Imported[];
}

const isAccess = ({ productSpecification }: Imported) => productSpecification.id === 'ACCESS';

const valuesOf = ({ characteristic = [] }: Imported): Record<string, string> =>
  Object.fromEntries(
    characteristic.flatMap(({ name, value }) => {
      if (value === undefined || value === null) return [];
      return [[name, typeof value === 'string' ? value : JSON.stringify(value)]];
    }),
  );

const relatedIds = ({ productRelationship = [] }: Imported, type: 'RELIES_ON' | 'TARGETS') =>
  productRelationship.filter((relation) => relation.type === type).map(({ product }) => String(product.id));

const partiesOf = ({ relatedParty = [] }: Imported) =>
  relatedParty.map((party) => ({ ...party, id: String(party.id) }));

interface Link {
  access: Imported;
  line: InstalledLine;
}

/** Groups the active products by the ACCESS product that they rely on. Either end may state a relation. */
function linksOf(products: readonly Imported[]): Link[] {
  const all = new Map(products.map((product) => [String(product.id), product]));
  const active = new Map([...all].filter(([, { status = 'active' }]) => status !== 'terminated'));
  const faults: string[] = [];
  const bases = new Map<string, string>();
  for (const [id, product] of active) {
    for (const base of relatedIds(product, 'RELIES_ON')) if (active.has(base)) bases.set(id, base);
    for (const target of relatedIds(product, 'TARGETS')) {
      if (!all.has(target)) faults.push(`Add the product ${quote(target)}, which ${quote(id)} targets.`);
      else if (!bases.has(target)) bases.set(target, id);
    }
  }

  const members = new Map([...active].flatMap(([id, product]) => (isAccess(product) ? [[id, [] as Imported[]]] : [])));
  for (const [id, product] of active) {
    if (isAccess(product)) continue;
    const chain = new Set([id]);
    for (const each of chain) if (!members.has(each)) chain.add(bases.get(each) ?? each);
    const onLink = members.get([...chain].at(-1) ?? id);
    if (onLink) onLink.push(product);
    else faults.push(`Add the active ACCESS product that ${quote(id)} relies on, and any product between them.`);
  }

  const links = [...active.values()].filter(isAccess).map((access): Link => {
    const id = String(access.id);
    const { linkId = id, technology = '' } = valuesOf(access);
    const [owner = '', place = ''] = [partyIn(partiesOf(access), 'owner'), access.place?.id];
    const lacks = (what: string) => faults.push(`The ACCESS product ${quote(id)} has no ${what}.`);
    if (!owner) lacks('relatedParty with the role owner');
    if (!technology) lacks('characteristic technology');
    if (!isPlaceId(place)) lacks('place.id of the form city#street#number#flat');
    const onLine = (members.get(id) ?? []).map((product) => ({
      id: String(product.id),
      specification: product.productSpecification.id,
      characteristics: valuesOf(product),
    }));
    const { startDate } = access;
    return {
      access,
      line: { id: linkId, owner, place, technology, products: onLine, ...(startDate && { startDate }) },
    };
  });
  if (faults.length > 0) throw new TypeError(['Cannot import the products:', ...faults].join('\n  '));
  return links;
}

/** Returns a building that can carry the line: `before`, with the line's fibre technology and speed. */
function carrying(before: Building, { technology, products }: InstalledLine): Building {
  const speeds = products.map(({ characteristics }) => characteristics?.serviceOption).filter(serviceOption.is);
  return {
    ...before,
    technologies: [...new Set([...before.technologies, ...(technology === 'XGSPON' ? [technology] : [])])],
    maxSpeed: speeds.reduce((fastest, speed) => (isFaster(speed, fastest) ? speed : fastest), before.maxSpeed),
  };
}

function missingBuildings(world: World, links: readonly Link[]): Building[] {
  const { catalog, unlistedBuilding } = world;
  const listed = new Set(world.buildings.map(({ id }) => placeKey(id)));
  const added = new Map<string, Building>();
  for (const { access, line } of links) {
    const id = buildingOf(line.place);
    if (listed.has(placeKey(id))) continue;
    const offering = catalog.offerings.find((each) => each.id === access.productOffering?.id);
    const areas = [valuesOf(access).offerAreaType, offering?.category];
    const offerArea = areas.find((area) => catalog.categories.some((category) => category.id === area));
    const fresh = { id, ...unlistedBuilding, flats: undefined, flatOptional: true, ...(offerArea && { offerArea }) };
    added.set(
      placeKey(id),
      carrying(added.get(placeKey(id)) ?? completeBuilding(fresh, usualOfferArea(catalog)), line),
    );
  }
  return [...added.values()];
}

/** Returns the operator with each device model that is installed on the line. */
function withModels(operator: Operator, { technology, products }: InstalledLine): Operator {
  const deviceModels = [...operator.deviceModels];
  for (const { specification, characteristics: { modelCode, accessTerminal } = {} } of products) {
    if (!modelCode) continue;
    const at = deviceModels.findIndex((each) => each.specification === specification && each.modelCode === modelCode);
    const model = deviceModels[at] ?? { specification, modelCode };
    const ontTechnologies = [...new Set([...(model.ontTechnologies ?? []), technology])];
    deviceModels[at < 0 ? deviceModels.length : at] = accessTerminal === 'true' ? { ...model, ontTechnologies } : model;
  }
  return { ...operator, deviceModels };
}

/**
 * Returns a world with the lines that the given products form, and with the buildings, operators and device models that
 * those lines need. A line replaces one with the same id. Terminated products are left out.
 * @param products As the inventory returns them: each line's ACCESS product, and every product on it.
 * @param into The world to add to. Default: the default world.
 * @throws TypeError that names each product that cannot be imported.
 * @example
 * const world = importLines(await client.products.onLink(linkId));
 */
export function importLines(products: readonly unknown[], into?: WorldOptions): World {
  const world = resolveWorld(into);
  const links = linksOf(checkProducts(products));
  const operators = new Map(world.operators.map((operator) => [operator.id, operator]));
  for (const { access, line } of links) {
    const name = partiesOf(access).find(({ role }) => role === 'owner')?.name || `Operator ${line.owner}`;
    const fresh: Operator = { id: line.owner, name, active: true, offerings: 'all', deviceModels: [] };
    operators.set(line.owner, withModels(operators.get(line.owner) ?? fresh, line));
  }
  const ids = new Set(links.map(({ line }) => line.id));
  return resolveWorld({
    ...world,
    operators: [...operators.values()],
    buildings: [...world.buildings, ...missingBuildings(world, links)],
    lines: [...world.lines.filter(({ id }) => !ids.has(id)), ...links.map(({ line }) => line)],
  });
}
