// Rules on deleting installed products: a disconnection, a change of broadband, or a swap of devices.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Finding, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId, valueOf } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import type { ProductType } from '../../catalog/catalog.ts';
import { products, productTypeOf, relatedIds, withDependants } from '../../inventory/codecs.ts';
import type { Line } from '../lines.ts';
import { installedOf } from '../link.ts';
import { orderValue } from '../process.ts';
import { HARDWARE, post, SERVICES, type PostContext, type RuleGroup } from './binding.ts';
import { adds, deletes, disconnects, lineValue, lineValuePointer, ofType, replacementsOf } from './order-queries.ts';

const DELETE_RELATED =
  'Przy deinstalacji przedmiotu zamówienia <orderItem.id> konieczne jest zdeinstalowanie wszystkich powiązanych produktów';
/** Other validators forbid deleting these product types, so no rule may require it. */
const NEVER_DELETED: readonly string[] = ['ADDITIONALTASK', 'ONE_TIME_PRODUCT'] satisfies ProductType[];

const addsBroadband = (lines: readonly Line[]) => ofType(lines, ['VLAN_BROADBAND']).some(adds);

/**
 * Reports the active products that are related to a deleted one and must be deleted with it, but have no delete line.
 * `mustGo` selects them by product type.
 */
function checkLeftBehind(
  line: Line,
  facts: FactReader,
  lines: readonly Line[],
  mustGo: (type: ProductType) => boolean,
): Findings {
  const installed = deletes(line) ? installedOf(line, facts) : undefined;
  if (!installed) return undefined;
  const bases = relatedIds(installed, 'RELIES_ON').flatMap((id) => facts.one(products, id) ?? []);
  const deleted = new Set(lines.filter(deletes).map(({ product }) => referredId(product)));
  const left = [...bases, ...withDependants(facts, installed)]
    .filter((product) => product.status === 'active' && mustGo(productTypeOf(product)) && !deleted.has(product.id))
    .map(({ id, productSpecification }) => `${productSpecification.id} ${id}`);
  return left.length > 0 && { pointer: '/product/id', hint: `Add a delete line for each of: ${left.join(', ')}.` };
}

function checkDisconnection({ body }: PostContext, lines: readonly Line[]): Findings {
  if (!disconnects(lines)) return undefined;
  const findings: Finding[] = lines
    .filter((line) => !deletes(line))
    .map(({ pointer }) => ({ pointer: `${pointer}/action`, hint: 'A disconnection has only delete lines.' }));
  if (orderValue(body, 'deactivationType') === undefined)
    findings.push({
      pointer: '/productOrderCharacteristic',
      hint: 'Add deactivationType: 1 standard, 2 withdrawal from the order, or 3 immediate.',
    });
  if (body.documents?.length) findings.push({ pointer: '/documents', hint: 'A disconnection takes no documents.' });
  return findings;
}

function swapFaults(old: Line, facts: FactReader, lines: readonly Line[]): Finding[] {
  if (!replacementsOf(old, lines).some(({ specification }) => specification === old.specification)) {
    const hint = `${old.specification} is deleted only in a swap: add another, with an IS_TARGETED relation to line ${old.id}.`;
    return [{ pointer: `${old.pointer}/action`, hint }];
  }
  return ['modelCode', 'serialNumber'].flatMap((name) => {
    const value = lineValue(old, name);
    if (value === undefined || value === valueOf(installedOf(old, facts)?.characteristic, name)) return [];
    const hint = `The installed product's ${name} is not ${quote(value)}. Send what the inventory shows.`;
    return [{ pointer: old.pointer + lineValuePointer(old, name), hint }];
  });
}

const checkTargets = (line: Line, facts: FactReader, lines: readonly Line[]): Findings =>
  line.relations.flatMap(({ id, type }, index) => {
    if (type !== 'IS_TARGETED') return [];
    const target = lines.find((other) => other.id === id);
    if (target && deletes(target) && installedOf(target, facts)?.status === 'active') return [];
    const hint = `IS_TARGETED must name a line that deletes an active product, and ${quote(id)} is not one.`;
    return [{ pointer: `/orderItemRelationship/${index}/id`, hint }];
  });

const deletedEquipment = (lines: readonly Line[]) => ofType(lines, ['EQUIPMENT']).filter(deletes);

export const removal: RuleGroup = {
  post: [
    post.onRequest(
      defineRule(
        'ValidateDeactivationType',
        'W przypadku deinstalacji produktów wszystkie inne przedmioty zamówienia muszą być deinstalowane, musi byc wskazany tryb deaktywacji i nie mogą zostać wskazane żadne dokumenty',
        'A disconnection has only delete lines, a deactivationType, and no documents.',
      ),
      checkDisconnection,
    ),
    post.onItem(
      defineRule(
        'ValidateAllDeletedProductsExists',
        DELETE_RELATED,
        'Unless the order adds broadband, deleting ACCESS or broadband deletes every related product.',
      ),
      (line, facts, lines) =>
        !addsBroadband(lines) && checkLeftBehind(line, facts, lines, (type) => !NEVER_DELETED.includes(type)),
      { productTypes: SERVICES },
    ),
    post.onItem(
      defineRule(
        'ValidateAllDeletedVlanVasExists',
        DELETE_RELATED,
        'Replacing one broadband product with another deletes every VLAN_VAS of the old one.',
      ),
      (line, facts, lines) =>
        addsBroadband(lines) && checkLeftBehind(line, facts, lines, (type) => type === 'VLAN_VAS'),
      { productTypes: ['VLAN_BROADBAND'] },
    ),
    post.onRequest(
      defineRule(
        'ValidateAllProductDeleteEquipmentPair',
        'Instalacja nowego sprzętu nie jest możliwa',
        'A disconnection that deletes EQUIPMENT adds no EQUIPMENT or one-time product.',
      ),
      (_, lines) =>
        disconnects(lines) &&
        deletedEquipment(lines).length > 0 &&
        ofType(lines, ['EQUIPMENT', 'ONE_TIME_PRODUCT'])
          .filter(adds)
          .map(({ pointer }) => ({
            pointer: `${pointer}/action`,
            hint: 'Remove this line: a disconnection installs nothing.',
          })),
    ),
    post.onRequest(
      defineRule(
        'ValidateNotAllProductDeleteEquipmentPair',
        'Gdy instalowany jest nowy sprzęt, istniejący musi zostać zdeinstalowany',
        "Outside a disconnection, deleted EQUIPMENT is replaced through IS_TARGETED, and its modelCode and serialNumber are the installed product's.",
      ),
      (facts, lines) => !disconnects(lines) && deletedEquipment(lines).flatMap((old) => swapFaults(old, facts, lines)),
    ),
    post.onItem(
      defineRule(
        'ValidateIsTargetedOrderItem',
        'Dla przedmiotu zamówienia <orderItem.id> błędna relacja IS_TARGETED',
        'IS_TARGETED names a line that deletes an active product.',
      ),
      checkTargets,
      { productTypes: HARDWARE },
    ),
  ],
};
