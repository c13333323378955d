import { parseInstant } from '../../base/calendar/time.ts';
import { builtInCatalog } from './built-in.ts';
import { indexCatalog, type Catalog, type Period, type Specification } from './catalog.ts';
import { characteristicOf } from './characteristics.ts';
import type { ProductOffering, ProductSpecification } from './codecs.ts';

/** Returns a list, even if the service sent a single object or nothing in its place. */
const asList = <Entry>(entries: readonly Entry[] | undefined): readonly Entry[] =>
  Array.isArray(entries) ? entries : entries ? [entries as Entry] : [];

/**
 * Guesses whether a characteristic is editable, because the service's API does not say. The built-in catalog decides,
 * and a characteristic that it lacks counts as editable.
 */
function assumedEditable(specification: string, name: string): boolean {
  const known = characteristicOf(indexCatalog(builtInCatalog), specification, name);
  return !known || known.editable === true;
}

/**
 * Returns the validity periods that restrict ordering. A period that has no end, and began before the specification's
 * last update, restricts nothing and is left out.
 */
function periodsOf(values: readonly { value: string; validFor?: Period }[], lastUpdate: string | undefined) {
  const since = parseInstant(lastUpdate ?? '') ?? -Infinity;
  const periods = values.flatMap(({ value, validFor: { startDateTime, endDateTime } = {} }): [string, Period][] => {
    const period = {
      ...((parseInstant(startDateTime ?? '') ?? since) > since && { startDateTime }),
      ...(endDateTime && { endDateTime }),
    };
    return Object.keys(period).length > 0 ? [[String(value), period]] : [];
  });
  return periods.length > 0 && { validFor: Object.fromEntries(periods) };
}

function readSpecification(resource: ProductSpecification): Specification {
  const { id, name, version, productSpecificationType: type, lifecycleStatus = 'Launched' } = resource;
  const characteristics = asList(resource.productSpecCharacteristic).map((each) => {
    const values = each.valueType === 'Dictionary' && each.productSpecCharacteristicValue;
    return {
      name: each.name,
      ...(each.description && { description: each.description }),
      ...(values && { values: asList(values).map(({ value }) => String(value)) }),
      ...(values && periodsOf(asList(values), resource.lastUpdate)),
      ...(each.valueType === 'Number' && { numeric: true }),
      ...(String(each.isRequired) === 'true' && { required: true }),
      ...((each.isEditable ?? assumedEditable(id, each.name)) && { editable: true }),
    };
  });
  const reliesOn = asList(resource.productSpecificationRelationship).flatMap((relation) =>
    (relation.type ?? relation.relationshipType) === 'RELIES_ON' ? [relation.id] : [],
  );
  return {
    id,
    name,
    version,
    type,
    characteristics,
    reliesOn,
    ...(lifecycleStatus !== 'Launched' && { lifecycleStatus }),
  };
}

/**
 * Converts the API's resources to the catalog that the rules read. An offering that is not `Launched` cannot be
 * ordered, and is left out.
 * @throws TypeError with the path of the first value that cannot be read.
 */
export function catalogOf(
  specifications: readonly ProductSpecification[],
  offerings: readonly ProductOffering[],
): Catalog {
  const categories = new Map(offerings.flatMap(({ category }) => (category ? [[category.id, category]] : [])));
  const guessed = specifications.some((each) =>
    asList(each.productSpecCharacteristic).some(({ isEditable }) => isEditable === undefined),
  );
  return indexCatalog({
    specifications: specifications.map(readSpecification),
    offerings: offerings
      .filter(({ lifecycleStatus }) => lifecycleStatus === 'Launched')
      .map(({ id, name, productSpecification, category }) => ({
        id,
        name,
        specification: productSpecification?.id,
        ...(category && { category: category.id }),
      })),
    categories: [...categories.values()].map(({ id, name, patchable }) => ({
      id,
      name,
      ...(String(patchable) === 'true' && { patchable: true }),
    })),
    ...(guessed && { editableAssumed: true }),
  }).data;
}
