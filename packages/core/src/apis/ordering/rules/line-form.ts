// Rules on the fields and actions that a line may have, depending on its product type.
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { referredId } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { checkPlaceRole } from '../../catalog/product-checks.ts';
import type { Line } from '../lines.ts';
import { installedOf } from '../link.ts';
import { migrates } from '../process.ts';
import { FOR_LINE, LISTED_TYPES, listedExcept, post, SERVICES, type RuleGroup } from './binding.ts';
import { adds, allHave, ofType, duplicates } from './order-queries.ts';

const FOR_SPECIFICATION = 'Dla specyfikacji przedmiotu zamówienia <orderItem.product.productSpecification.id>';

function checkProductForm(line: Line, facts: FactReader): Findings {
  const { product, sent } = line;
  if (adds(line)) {
    const field = product.id === undefined ? 'href' : 'id';
    const hint = `Remove ${field}: an added product gets its own from the service.`;
    return product[field] !== undefined && { pointer: `/product/${field}`, hint };
  }
  if (!referredId(product))
    return { pointer: '/product/id', hint: `Give the id of the installed product to ${sent.action}.` };
  const installed = product.name === undefined ? undefined : installedOf(line, facts);
  return (
    installed &&
    installed.name !== product.name && {
      pointer: '/product/name',
      hint: `Product ${installed.id} is not named ${quote(product.name)}. Leave name out.`,
    }
  );
}

const atAction = ({ specification }: Line, hint: string) => ({ pointer: '/action', values: [specification], hint });

const notModified = defineRule(
  'ValidateOrderItemAction',
  `${FOR_SPECIFICATION} nie może wystąpić akcja MODIFY`,
  'A DEVICE, a VLAN_VAS, or EQUIPMENT other than CPE, is not modified.',
);
const checkNotModified = (line: Line): Findings =>
  line.sent.action === 'modify' &&
  atAction(line, `${line.specification} cannot be modified. Delete it, and add another.`);

const checkAdded = (line: Line): Findings => !adds(line) && atAction(line, `${line.specification} can only be added.`);

export const lineForm: RuleGroup = {
  post: [
    post.onItem(
      defineRule(
        'ValidateProductForm',
        `${FOR_LINE} nieprawidłowo przekazane dane produktu`,
        'An add line has no product id. Any other line has one, and the right name if it gives a name.',
      ),
      checkProductForm,
      { productTypes: LISTED_TYPES },
    ),
    post.onItem(
      defineRule(
        'ValidateOrderItemQuantity',
        'Nieprawidłowa wartość pola orderItem.quantity',
        'The quantity is 1, or is left out.',
      ),
      ({ sent: { quantity = 1 } }) =>
        String(quantity) !== '1' && {
          pointer: '/quantity',
          hint: 'Set quantity to 1, and give each product its own line.',
        },
      { productTypes: LISTED_TYPES },
    ),
    post.onItem(
      defineRule(
        'ValidatePlaceDefaultValue',
        `${FOR_LINE} błędna wartość domyślna roli miejsca instalacji.`,
        "A place's role is installationAddress.",
      ),
      checkPlaceRole,
      { productTypes: SERVICES },
    ),
    post.onItem(
      defineRule(
        'ValidatePlaceNotExists',
        'Przedmiot zamówienia <orderItem.id> nie może posiadać sekcji place',
        'Only ACCESS has a place.',
      ),
      ({ product }) => product.place && { pointer: '/product/place', hint: 'Remove place: only ACCESS has one.' },
      { productTypes: listedExcept('PRODUCT') },
    ),
    post.onItem(notModified, checkNotModified, { productTypes: ['DEVICE', 'VLAN_VAS'] }),
    post.onItem(notModified, checkNotModified, {
      productTypes: ['EQUIPMENT'],
      when: { text: 'the specification is not CPE', holds: (_, { specification }) => specification !== 'CPE' },
    }),
    post.onItem(
      defineRule(
        'ValidateOrderItemActionAdd',
        'W przypadku przedmiotu zamówienia o specyfikacji <orderItem.product.productSpecification.id> możliwa jest jedynie instalacja',
        'An additional task is only ever added.',
      ),
      checkAdded,
      { productTypes: ['ADDITIONALTASK'] },
    ),
    post.onItem(
      defineRule(
        'ValidateOrderItemActionAddNotAssist',
        `${FOR_SPECIFICATION} może wystąpić tylko akcja ADD i nie może to być zamówienie na asystę.`,
        'A one-time product is only ever added, and beside a PRODUCT, VLAN_BROADBAND or VLAN_VAS line.',
      ),
      (line, _, lines) =>
        checkAdded(line) ||
        (ofType(lines, [...SERVICES, 'VLAN_VAS']).length === 0 &&
          atAction(line, `Order ${line.specification} with a new line, a migration or a change of service.`)),
      { productTypes: ['ONE_TIME_PRODUCT'] },
    ),
    post.onRequest(
      defineRule(
        'ValidateOrderItemAddProduct',
        'W przypadku instalacji nowych produktów wszystkie pozostałe przedmioty zamówienia muszą posiadać akcję ADD',
        'Outside a migration, if the PRODUCT and VLAN_BROADBAND lines are all added, so is every other line.',
      ),
      ({ body }, lines) =>
        allHave(lines, 'add') &&
        !migrates(body) &&
        lines
          .filter((line) => !adds(line))
          .map(({ pointer }) => ({
            pointer: `${pointer}/action`,
            hint: 'An order that installs a service has only add lines. Move this line to another order.',
          })),
    ),
    post.onRequest(
      defineRule(
        'ValidateProductOrderItemSpecificationConsistency',
        'Nie można wskazać dwóch takich samych produktów będących przedmiotem zamówienia w ramach tej samej akcji',
        'No two PRODUCT, VLAN_BROADBAND, VLAN_VAS or ADDON lines have one specification and one action.',
      ),
      (_, lines) =>
        duplicates(
          ofType(lines, [...SERVICES, 'VLAN_VAS', 'ADDON']),
          (line) => `${line.sent.action} ${line.specification}`,
        ).map(({ pointer, sent, specification }) => ({
          pointer: `${pointer}/product/productSpecification/id`,
          hint: `An earlier line has ${sent.action} for ${specification} too. Remove one.`,
        })),
    ),
  ],
};
