// Rules on the characteristics of a line's product.
import { filterMap } from '../../../base/lists.ts';
import type { FactReader } from '../../../base/rulebook/facts.ts';
import { defineRule, type Findings } from '../../../base/rulebook/rule.ts';
import { valueOf, type Characteristic } from '../../../base/wire/common.ts';
import { quote } from '../../../base/wire/json.ts';
import type { ProductType } from '../../catalog/catalog.ts';
import { checkCharacteristics, checkRemoteId, withNameList } from '../../catalog/product-checks.ts';
import type { SentLine } from '../lines.ts';
import { installedOf } from '../link.ts';
import { FOR_LINE, inFlight, LISTED_TYPES, patch, post, type RuleGroup } from './binding.ts';
import { adds, deletes, lineValue, lineValuePointer, ofType, storedLine } from './order-queries.ts';

const VLANS: readonly ProductType[] = ['VLAN_BROADBAND', 'VLAN_VAS'];
const broadband = { productTypes: ['VLAN_BROADBAND'] } as const;

const allRequired = defineRule(
  'ValidateAllRequiredCharacteristicExists',
  'Przedmiot zamówienia <orderItem.id> nie posiada wszystkich wymaganych charakterystyk',
  'An added product has every characteristic that its specification requires.',
);
const requiredForAction = defineRule(
  'ValidateOrderItemCharacteristicReq',
  `${FOR_LINE} brak wymaganej charakterystyki produktu.`,
  'A line has the characteristics that its action requires. Only add requires any.',
);
const allowedValues = defineRule(
  'ValidateCharacteristicRelations',
  'Niepoprawna konfiguracja produktów: <orderItem.product.characteristic> - <orderItem.product.characteristic.value>',
  'Each characteristic has a value that the specification allows.',
);
const editable = defineRule(
  'ValidateOrderItemCharacteristicModify',
  `${FOR_LINE} wskazano zmianę charakterystyki niedostępnej do edycji: <lista nazw charakterystyk niedostępnych do edycji>`,
  'A modify line changes only editable characteristics. Others may be sent with the value that they have.',
);
const remoteId = defineRule(
  'ValidateRemoteId',
  `${FOR_LINE} wskazano nieprawidłową wartość remoteId`,
  'The remoteId of DATA2 or DATA2PLUS has at most 64 characters of the allowed set.',
);
const customerVlan = defineRule(
  'ValidateCustomerVlan',
  `${FOR_LINE} wskazano nieprawidłową wartość customerVlan`,
  'A customerVlan is a whole number in the configured range.',
  { assumed: true },
);

const configured = ({ specification }: SentLine, facts: FactReader) =>
  facts.catalog.specification(specification)?.characteristics;

function checkRequired(line: SentLine, facts: FactReader): Findings {
  if (!adds(line) || !line.sent.product) return undefined;
  const absent = configured(line, facts)?.filter(({ name, required }) => required && !lineValue(line, name)?.trim());
  return absent?.map(({ name, values }) => ({
    pointer: lineValuePointer(line, name),
    hint: `${line.specification} needs the characteristic ${name}${values ? `: one of ${values.join(', ')}` : ''}.`,
  }));
}

const checkValues = (facts: FactReader, lines: readonly SentLine[]): Findings =>
  lines.flatMap((line) =>
    filterMap(line.product.characteristic ?? [], ({ name, value }, index) => {
      const allowed = configured(line, facts)?.find((entry) => entry.name === name)?.values;
      if (!allowed || allowed.includes(value)) return undefined;
      const hint = `${name} must be one of ${allowed.join(', ')}, not ${quote(value)}.`;
      return { pointer: `${line.pointer}/product/characteristic/${index}/value`, values: [name, value], hint };
    }),
  );

/**
 * Checks that a `modify` line changes only editable characteristics. `before` returns the current product. It is called
 * only for a read-only characteristic, so that other lines need no facts.
 */
function checkEditable(
  line: SentLine,
  facts: FactReader,
  before: () => { characteristic?: readonly Characteristic[] } | undefined,
): Findings {
  const entries = line.sent.action === 'modify' ? configured(line, facts) : undefined;
  if (!entries) return undefined;
  const changed = (line.product.characteristic ?? []).flatMap(({ name, value }, index) => {
    const entry = entries.find((candidate) => candidate.name === name);
    const isOnlyValue = entry?.values?.length === 1 && entry.values[0] === value;
    const product = entry?.editable || isOnlyValue ? undefined : before();
    return product && valueOf(product.characteristic, name) !== value ? [{ name, index }] : [];
  });
  const names = entries.flatMap((entry) => (entry.editable ? [entry.name] : [])).join(', ') || 'nothing';
  return withNameList(
    changed.map(({ name, index }) => ({
      name,
      pointer: `/product/characteristic/${index}/value`,
      hint: `Leave ${quote(name)} out. What ${line.specification} lets you change: ${names}.`,
      ...(facts.catalog.data.editableAssumed && { assumed: true }),
    })),
  );
}

const checkNewRemoteId = (line: SentLine): Findings =>
  line.sent.action !== undefined && !deletes(line) && checkRemoteId(line);

function checkCustomerVlan(line: SentLine, { policy }: FactReader): Findings {
  const [value, { min, max }] = [lineValue(line, 'customerVlan'), policy.orderRules.customerVlan];
  if (value === undefined || (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max)) return undefined;
  return {
    pointer: lineValuePointer(line, 'customerVlan'),
    hint: `customerVlan must be a whole number from ${min} to ${max}, not ${quote(value)}.`,
  };
}

export const productCharacteristics: RuleGroup = {
  post: [
    post.onItem(
      defineRule(
        'ValidateProductCharacteristic',
        `${FOR_LINE} błąd walidacji nazwy lub wartości charakterystyk produktu: <lista nazw charakterystyk z błędną nazwą/wartością>`,
        "A product's characteristics have the names and values that the catalog allows.",
      ),
      (line, facts) => checkCharacteristics(line, facts, deletes(line)),
    ),
    post.onItem(allRequired, checkRequired, { productTypes: LISTED_TYPES }),
    post.onItem(requiredForAction, checkRequired),
    post.onRequest(allowedValues, (facts, lines) => checkValues(facts, ofType(lines, VLANS)), { productTypes: VLANS }),
    post.onItem(editable, (line, facts) => checkEditable(line, facts, () => installedOf(line, facts))),
    post.onItem(remoteId, checkNewRemoteId, broadband),
    post.onItem(customerVlan, checkCustomerVlan, broadband),
  ],
  patch: [
    patch.onItem(allRequired, checkRequired, inFlight),
    patch.onItem(requiredForAction, checkRequired),
    patch.onRequest(allowedValues, checkValues, inFlight),
    patch.onItem(
      editable,
      (line, context) => checkEditable(line, context, () => storedLine(line, context)?.product),
      inFlight,
    ),
    patch.onItem(remoteId, checkNewRemoteId, { ...broadband, ...inFlight }),
    patch.onItem(customerVlan, checkCustomerVlan, { ...broadband, ...inFlight }),
  ],
};
