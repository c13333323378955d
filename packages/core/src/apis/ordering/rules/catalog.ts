// Rules that compare a line's specification and offering with the catalog and with the owner's contract.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import { holdsOffering, operators } from '../../../base/world/operator.ts';
import { checkSpecification, checkSpecificationName, checkSpecificationVersion } from '../../catalog/product-checks.ts';
import type { Line, SentLine } from '../lines.ts';
import { ownerOf } from '../process.ts';
import {
  added,
  FOR_LINE,
  inFlight,
  LISTED_TYPES,
  patch,
  post,
  type PatchContext,
  type PostContext,
  type RuleGroup,
} from './binding.ts';
import { adds, storedLine } from './order-queries.ts';

const specification = defineRule(
  'ValidateProductSpecification',
  'Przedmiot zamówienia <orderItem.id> jest niezgodny z Katalogiem Produktów',
  "The specification is in the catalog, and is the installed product's own if the line names one.",
);
const specificationName = defineRule(
  'ValidateProductSpecificationName',
  `${FOR_LINE} błędna nazwa specyfikacji produktu`,
  "A specification's name, if given, is the catalog's.",
);
const specificationVersion = defineRule(
  'ValidateProductSpecificationVersion',
  `${FOR_LINE} błędna wersja specyfikacji produktu`,
  "A specification's version, if given, is the catalog's.",
);
const offeringId = defineRule(
  'ValidateOfferingId',
  `${FOR_LINE} błędny identyfikator oferty`,
  'The offering is in the catalog.',
);
const offeringFits = defineRule(
  'ValidateProductSpecificationAndOffering',
  'Wskazana w pozycji <orderItem.id> oferta nie jest dostępna dla tej specyfikacji produktu',
  "The offering belongs to the line's specification.",
);

function offeringsFor({ specification: id }: SentLine, { catalog }: FactReader): string {
  const ids = catalog.offeringsOf(id).map((offering) => offering.id);
  return ids.length > 0 ? ` ${id} has: ${ids.join(', ')}. A qualification tells which one an address gets.` : '';
}

function checkOfferingId(line: SentLine, facts: FactReader): Findings {
  const id = line.sent.productOffering?.id;
  if (id === undefined || facts.catalog.offering(id)) return undefined;
  return {
    pointer: '/productOffering/id',
    hint: `The catalog has no offering ${quote(id)}.${offeringsFor(line, facts)}`,
  };
}

function checkOfferingFits(line: SentLine, facts: FactReader): Findings {
  const offering = facts.catalog.offering(line.sent.productOffering?.id ?? '');
  if (!offering || line.productType === undefined || offering.specification === line.specification) return undefined;
  return {
    pointer: '/productOffering/id',
    hint: `${offering.id} is an offering of ${offering.specification}.${offeringsFor(line, facts)}`,
  };
}

function checkOfferingName({ sent: { productOffering: sent } }: Line, facts: FactReader): Findings {
  const name = facts.catalog.offering(sent.id)?.name;
  if (sent.name === undefined || sent.name === name) return undefined;
  const hint = name ? `Send "${name}", or leave name out.` : `The catalog has no offering ${quote(sent.id)}.`;
  return { pointer: '/productOffering/name', hint };
}

function checkContract({ sent: { productOffering: sent } }: Line, context: PostContext): Findings {
  const ownerId = ownerOf(context.body);
  if (ownerId === undefined) return undefined;
  const owner = context.one(operators, ownerId);
  // A contract for "all" covers only the offerings that are in the catalog.
  if (holdsOffering(owner, sent.id) && (owner?.offerings !== 'all' || context.catalog.offering(sent.id)))
    return undefined;
  return { pointer: '/productOffering/id', hint: `The owner has no active contract for ${quote(sent.id)}.` };
}

function checkPatchedSpecification(line: SentLine, context: PatchContext): Findings {
  if (!line.sent.product?.productSpecification) return undefined;
  const stored = adds(line) ? undefined : storedLine(line, context);
  // The product of a stored add line has an id, but is not in the inventory yet.
  if (stored && adds(stored) && stored.specification === line.specification && line.product.id === stored.product.id)
    return undefined;
  if (!stored || stored.specification === line.specification) return checkSpecification(line, context);
  return {
    pointer: '/product/productSpecification/id',
    hint: `Line ${line.id} of the order is of the specification ${stored.specification}.`,
    assumed: true,
  };
}

export const catalog: RuleGroup = {
  post: [
    post.onItem(specification, checkSpecification),
    post.onItem(specificationName, checkSpecificationName, { productTypes: LISTED_TYPES }),
    post.onItem(specificationVersion, checkSpecificationVersion),
    post.onItem(offeringId, checkOfferingId, { productTypes: LISTED_TYPES, when: added }),
    post.onItem(
      defineRule(
        'ValidateOfferingName',
        `${FOR_LINE} błędna nazwa oferty`,
        "An offering's name, if given, is the catalog's.",
      ),
      checkOfferingName,
      { productTypes: LISTED_TYPES },
    ),
    post.onItem(offeringFits, checkOfferingFits),
    post.onItem(
      defineRule(
        'ValidateProductOffering',
        `${FOR_LINE} oferta nie występuje na aktywnej umowie.`,
        "The offering is on the owner's contract.",
      ),
      checkContract,
      { productTypes: LISTED_TYPES, when: added },
    ),
  ],
  patch: [
    patch.onItem(specification, checkPatchedSpecification, inFlight),
    patch.onItem(specificationName, checkSpecificationName, inFlight),
    patch.onItem(specificationVersion, checkSpecificationVersion, inFlight),
    patch.onItem(offeringId, checkOfferingId, inFlight),
    patch.onItem(offeringFits, checkOfferingFits, inFlight),
  ],
};
