// Rules on a line's relations to other lines and to installed products.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import {
  checkGivenRelations,
  checkRelatedProductsAreOwn,
  checkRequiredRelation,
  installedRelations,
} from '../../catalog/relation-checks.ts';
import { linkOf, withDependants } from '../../inventory/codecs.ts';
import type { Line } from '../lines.ts';
import { relatedIdsOf } from '../link.ts';
import { ownerOf } from '../process.ts';
import { added, both, HARDWARE, keepsState, listedExcept, patch, post, SERVICES, type RuleGroup } from './binding.ts';
import {
  adds,
  lineValuePointer,
  deletes,
  linesAfter,
  lineValue,
  ofType,
  duplicates,
  withStoredRelations,
} from './order-queries.ts';

const AGAINST_CATALOG =
  'Produkt będący przedmiotem zamówienia <orderItem.id> posiada relację produktową niezgodną z Katalogiem Produktów';
const NEEDS_ACTIVE = 'Przedmiot zamówienia <orderItem.id> musi korelować z aktywnym produktem';

const given = defineRule(
  'ValidateGivenRelation',
  AGAINST_CATALOG,
  'Each relation that is given is one that the catalog has.',
);
const required = defineRule(
  'ValidateProductCatalogRequiredRelation',
  AGAINST_CATALOG,
  'An added product has the RELIES_ON relation that the catalog demands.',
);
const toInstalled = defineRule(
  'ValidateOrderItemProductRelation',
  NEEDS_ACTIVE,
  'In an order with no PRODUCT or VLAN_BROADBAND line, an added product names the installed one that it relies on.',
);

const checkToInstalled = (line: Line, _: FactReader, lines: readonly Line[]): Findings =>
  ofType(lines, SERVICES).length === 0 &&
  relatedIdsOf(line).length === 0 && {
    pointer: '/product/productRelationship',
    hint: 'Add a RELIES_ON relation to the installed product that this one is for.',
  };

/**
 * Returns the lines' relations to installed products, if they name at least two products. Fewer cannot conflict, so the
 * inventory is not read.
 */
const comparableRelations = (lines: readonly Line[], facts: FactReader) =>
  !lines.some(({ product }) => product.productRelationship) || new Set(lines.flatMap(relatedIdsOf)).size < 2
    ? []
    : lines.flatMap((line) =>
        installedRelations(line, facts).flatMap(({ installed, pointer }) =>
          installed ? [{ installed, pointer: `${line.pointer}${pointer}/product` }] : [],
        ),
      );

function checkOneOfEach(facts: FactReader, lines: readonly Line[]): Findings {
  const relations = comparableRelations(lines, facts);
  return relations.flatMap(({ installed: { id, productSpecification }, pointer }) => {
    const first = relations.find(({ installed }) => installed.productSpecification.id === productSpecification.id);
    const hint = `An earlier relation names ${first?.installed.id} as the ${productSpecification.id}. Name only one.`;
    return first?.installed.id === id ? [] : [{ pointer, hint }];
  });
}

function checkOneLink(facts: FactReader, lines: readonly Line[]): Findings {
  const relating = lines.filter(
    (line) => line.specification !== 'ACCESS' && !deletes(line) && relatedIdsOf(line).length > 0,
  );
  const links = comparableRelations(relating, facts).map(({ installed, pointer }) => ({
    pointer,
    id: linkOf(facts, installed)?.id,
  }));
  const stray = links.find(({ id }) => id !== links[0]?.id);
  return (
    stray && {
      pointer: stray.pointer,
      values: [relating.map(({ id }) => id).join(', ')],
      hint: 'This product is on another link than the first one named. Send one order for each link.',
    }
  );
}

function checkUnique(line: Line, facts: FactReader, lines: readonly Line[]): Findings {
  if (!adds(line)) return undefined;
  const { specification } = line;
  const fault = (hint: string) => ({ pointer: '/product/productSpecification/id', values: [specification], hint });
  if (duplicates(lines.filter(adds), (each) => each.specification).some((each) => each.specification === specification))
    return fault(`Add ${specification} on one line only.`);
  const duplicate = installedRelations(line, facts)
    .flatMap(({ installed }) => (installed ? withDependants(facts, linkOf(facts, installed) ?? installed) : []))
    .find(({ productSpecification }) => productSpecification.id === specification);
  return duplicate && fault(`The link already has ${specification}: product ${duplicate.id}.`);
}

function checkUnmanagedTask(line: Line, facts: FactReader, lines: readonly Line[]): Findings {
  const task = lineValue(line, 'taskTypeId');
  if (task === undefined || task === 'MODSIECDOMFTTH') return undefined;
  const unmanaged =
    lines.some(
      ({ id, specification }) => specification === 'IP_UNMANAGED' && line.relations.some((to) => to.id === id),
    ) || installedRelations(line, facts).some(({ installed }) => installed?.productSpecification.id === 'IP_UNMANAGED');
  return (
    unmanaged && {
      pointer: lineValuePointer(line, 'taskTypeId'),
      values: [task],
      hint: 'With IP_UNMANAGED, the only task is MODSIECDOMFTTH.',
    }
  );
}

const oneTime = { productTypes: ['ONE_TIME_PRODUCT'] } as const;
const othersAdded = { productTypes: listedExcept('ONE_TIME_PRODUCT'), when: added };

export const relations: RuleGroup = {
  post: [
    post.onItem(given, checkGivenRelations, othersAdded),
    post.onItem(given, checkGivenRelations, oneTime),
    post.onItem(required, checkRequiredRelation, othersAdded),
    post.onItem(required, checkRequiredRelation, oneTime),
    post.onItem(toInstalled, checkToInstalled, {
      productTypes: [...HARDWARE, 'ADDITIONALTASK', 'VLAN_VAS'],
      when: added,
    }),
    post.onItem(toInstalled, checkToInstalled, oneTime),
    post.onItem(
      defineRule(
        'ValidateOrderItemProductRelation2',
        NEEDS_ACTIVE,
        "A related installed product is active and is the owner's.",
      ),
      (line, context) => checkRelatedProductsAreOwn(line, context, ownerOf(context.body)),
      { when: added },
    ),
    post.onRequest(
      defineRule(
        'ValidateOrderItemProductRelation3',
        'Podano relacje do dwóch różnych produktów o takiej samej specyfikacji.',
        'The lines do not relate to two installed products of one specification.',
      ),
      checkOneOfEach,
    ),
    post.onRequest(
      defineRule(
        'ValidateLinkIdOfRelatedProducts',
        'Produkty na liniach zamówienia <Lista orderItem.id, których specyfikacja jest różna od ACCESS_001, mają akcję różną od delete i która posiada uzupełnioną sekcję productRelationship. Kolejne elementy listy rozdzielone są przecinkami> nie są powiązane z jednym ID łącza',
        'The installed products that added and modified lines relate to are all on one link.',
      ),
      checkOneLink,
    ),
    post.onItem(
      defineRule(
        'ValidateProductSpecificationUnique',
        'Przedmiot zamówienia o specyfikacji <orderItem.product.productSpecification.id> musi być unikalny dla nadrzędnej instancji produktu',
        'An added VLAN_VAS is added once, and is not on the link already.',
      ),
      checkUnique,
      { productTypes: ['VLAN_VAS'] },
    ),
    post.onItem(
      defineRule(
        'ValidateIpUnmangedExceptions',
        'W zamówieniach produktu IP_UNMANAGED typ czynności <<wartość charakterystyki taskTypeId>> nie jest dostępny.',
        'A task that relies on IP_UNMANAGED is MODSIECDOMFTTH.',
      ),
      checkUnmanagedTask,
      { productTypes: ['ADDITIONALTASK'] },
    ),
  ],
  patch: [
    patch.onItem(
      given,
      (sent, context) => {
        const line = withStoredRelations(sent, context);
        return checkGivenRelations(line, context, line.relations.length > 0 ? linesAfter(context) : []);
      },
      { productTypes: [...HARDWARE, 'ADDITIONALTASK'], when: both(added, keepsState) },
    ),
  ],
};
