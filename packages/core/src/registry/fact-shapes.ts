// The shapes of `validate`'s options. Checking them costs more than the rules, so it is done only on demand.
import { catalogCodec, indexCatalog, type Catalog } from '../apis/catalog/catalog.ts';
import { documentSpecificationCodec } from '../apis/document/specification.ts';
import { toInstant, type When } from '../base/calendar/time.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import { settingsError, shapeFaults } from '../base/wire/decode.ts';
import { anything, boolean, id, list, mapOf, scalar, struct, text, type Shape } from '../base/wire/shape.ts';
import { buildingCodec, unlistedBuildingCodec } from '../base/world/building.ts';
import { operatorCodec } from '../base/world/operator.ts';
import { resolvePolicy, type PolicyOptions } from './policy.ts';
import type { Profile } from './profile/profile.ts';

interface Options {
  now?: When;
  policy?: PolicyOptions;
  facts?: { catalog?: Catalog };
}

/** The shape of a resource as a GET returns it. */
function shapeOf({ path }: ResourceKind, { operations }: Profile): Shape {
  const reads = operations.filter(({ method }) => method === 'GET');
  const routes = reads.flatMap(({ api, routes }) => routes.filter((route) => api + route.path === `${path}/:id`));
  return routes[0]?.response ?? struct({ id });
}

// No API serves agreements, so their shape cannot be taken from a response.
const agreement = () => struct({ id, termOrCondition: list(struct({ id, category: id }, { modified: boolean })) });

/** Lists of stored resources, under their names among the facts. */
export const resourceLists = (profile: Profile): Record<string, Shape> => ({
  ...Object.fromEntries(profile.kinds.map((kind) => [kind.table.name, list(shapeOf(kind, profile))])),
  agreements: list(agreement()),
});

/** The shape of the resource that a PATCH changes. */
export function currentShape(resource: string, profile: Profile): Shape {
  const kind = profile.kinds.find(({ name }) => name === resource);
  return kind ? shapeOf(kind, profile) : resource === 'agreement' ? agreement() : anything;
}

/**
 * The error that names each option of the wrong shape, if there is one.
 * @throws If `now`, `policy` or the catalog is invalid. They are checked first, so that incomplete facts do not hide their errors.
 */
export function optionsError({ resource }: Operation, options: Options, profile: Profile): TypeError | undefined {
  if (options.now !== undefined) toInstant(options.now);
  resolvePolicy(options.policy);
  if (options.facts?.catalog) indexCatalog(options.facts.catalog);

  const words = text(Infinity);
  const texts = mapOf(scalar('text', {}, (value) => value === undefined || words.is(value)));
  const bytes = scalar('a Uint8Array', {}, (value) => value instanceof Uint8Array);
  const facts = {
    ...resourceLists(profile),
    operators: list(operatorCodec),
    buildings: list(buildingCodec),
    unlistedBuilding: unlistedBuildingCodec,
    documentSpecifications: list(documentSpecificationCodec),
    catalog: catalogCodec,
  };
  const fields = {
    facts: struct({}, facts),
    current: currentShape(resource, profile),
    file: struct({ bytes }, { name: words, contentType: words, disposition: words }),
    sender: words,
    headers: texts,
    query: texts,
    params: texts,
  };
  const faults = shapeFaults(struct({}, fields), options);
  return faults.length > 0 ? settingsError('options', faults) : undefined;
}
