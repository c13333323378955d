// Rules on the characteristics of the order itself, as the order specification FTTHORD_005 defines them.
import { filterMap } from '../../../base/lists.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import type { Characteristic } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import { characteristicOf } from '../../catalog/characteristics.ts';
import { withNameList } from '../../catalog/product-checks.ts';
import { additionalCategory, deactivationType } from '../dictionaries.ts';
import { migrates, orderValue } from '../process.ts';
import { patch, post, SERVICES, type PostContext, type RuleGroup } from './binding.ts';
import { deletes, ofType, onlyAdds, orderValuePointer } from './order-queries.ts';

const BOOLEAN = ['true', 'false'];

const speedOptions = ({ catalog }: PostContext) => characteristicOf(catalog, 'BITSTREAML2', 'serviceOption')?.values;

/** The allowed values of each characteristic. Undefined means that any text is allowed. */
const CHARACTERISTICS = new Map<string, (context: PostContext) => readonly string[] | undefined>([
  ['additionalCategory', () => Object.keys(additionalCategory)],
  ['nmoOption', speedOptions],
  ['commercialUnit', () => BOOLEAN],
  ['fiberAdditionChargeAcceptance', () => BOOLEAN],
  ['deactivationType', () => Object.keys(deactivationType)],
  ['costEstimation', () => undefined],
  ['appointmentImpossible', () => BOOLEAN],
]);

function faultOf({ name, value }: Characteristic, context: PostContext) {
  const valuesOf = CHARACTERISTICS.get(name);
  if (!valuesOf) {
    const hint = `An order has no characteristic ${quote(name)}. It has: ${[...CHARACTERISTICS.keys()].join(', ')}.`;
    // A validator reads this name, though the order specification lacks it.
    return { field: 'name', hint, assumed: name === 'additionFiberWorkload' };
  }
  if (value !== orderValue(context.body, name))
    return { field: 'value', hint: `${name} is given twice. Keep one value.`, assumed: true };
  const values = valuesOf(context);
  if (!values || values.includes(value)) return undefined;
  const hint = `${name} must be one of ${values.join(', ')}, not ${quote(value)}.`;
  return { field: 'value', hint, assumed: name === 'nmoOption' && context.catalog.assumed };
}

function checkValues(context: PostContext): Findings {
  const faults = filterMap(context.body.productOrderCharacteristic ?? [], (characteristic, index) => {
    const fault = faultOf(characteristic, context);
    if (!fault) return undefined;
    const { field, ...finding } = fault;
    return { ...finding, name: characteristic.name, pointer: `/productOrderCharacteristic/${index}/${field}` };
  });
  return withNameList(faults);
}

const required = defineRule(
  'ValidateOrderCharacteristicReq',
  'Brak wymaganych charakterystyk zamówienia: <lista nazw brakujących wymaganych charakterystyk>',
  'The order has the characteristic additionalCategory, and a patch does not take it away.',
);

const checkRequired = (all: readonly Characteristic[] | null | undefined, hint: string): Findings =>
  !all?.some(({ name }) => name === 'additionalCategory') && {
    pointer: '/productOrderCharacteristic',
    values: ['additionalCategory'],
    hint,
  };

export const orderCharacteristics: RuleGroup = {
  post: [
    post.onRequest(required, ({ body }) =>
      checkRequired(body.productOrderCharacteristic, 'Add additionalCategory: SIMPLE, or OWNER_CHANGE to migrate.'),
    ),
    post.onRequest(
      defineRule(
        'ValidateOrderCharacteristicValue',
        'Błąd walidacji nazwy lub wartości charakterystyk zamówienia: <lista nazw charakterystyk z błędną nazwą/wartością>',
        "The order's characteristics have known names and values of their type.",
      ),
      checkValues,
    ),
    post.onRequest(
      defineRule(
        'ValidateNmoOptionExists',
        'Błąd walidacji wymagalności charakterystyki nmoOption',
        'nmoOption comes only with a PRODUCT or VLAN_BROADBAND line that is added or modified.',
      ),
      ({ body }, lines) =>
        orderValue(body, 'nmoOption') !== undefined &&
        ofType(lines, SERVICES).every(deletes) && {
          pointer: orderValuePointer(body, 'nmoOption'),
          hint: 'Remove nmoOption: the order adds or modifies neither ACCESS nor a broadband product.',
        },
    ),
    post.onRequest(
      defineRule(
        'ValidateCommercialUnit',
        'Charakterystyka zamówienia "Lokal usługowy" nie może wystąpić na zamówieniu',
        'commercialUnit is true only if no PRODUCT or VLAN_BROADBAND line is modified or deleted.',
      ),
      ({ body }, lines) =>
        orderValue(body, 'commercialUnit') === 'true' &&
        !onlyAdds(lines) && {
          pointer: orderValuePointer(body, 'commercialUnit'),
          hint: 'Remove commercialUnit, or set it to false: the order changes or deletes a service.',
        },
    ),
    post.onRequest(
      defineRule(
        'ValidateAdditionFiberWorkloadExists',
        'Błąd walidacji wymagalności charakterystyki additionFIberWorkload',
        'additionFiberWorkload comes with no migration, and with no modified or deleted PRODUCT, VLAN_BROADBAND or DEVICE.',
      ),
      ({ body }, lines) =>
        orderValue(body, 'additionFiberWorkload') !== undefined &&
        (migrates(body) || !onlyAdds(lines, [...SERVICES, 'DEVICE'])) && {
          pointer: orderValuePointer(body, 'additionFiberWorkload'),
          hint: 'Remove additionFiberWorkload: it is only for a new line.',
        },
    ),
  ],
  patch: [
    patch.onRequest(
      required,
      ({ body: { productOrderCharacteristic: sent } }) =>
        sent !== undefined &&
        checkRequired(sent, "This list would replace the order's own. Leave productOrderCharacteristic out."),
    ),
  ],
};
