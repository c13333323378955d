// Checks of one product against the catalog. Orders and qualifications have matching validators, which share them.
import { toInstant } from '../../base/calendar/time.ts';
import { filterMap } from '../../base/lists.ts';
import type { FactReader } from '../../base/rulebook/facts.ts';
import type { Finding, Findings } from '../../base/rulebook/rule.ts';
import { referredId, valueOf } from '../../base/wire/common.ts';
import { quote } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { products } from '../inventory/codecs.ts';
import { OTHER_NAMES } from './built-in-specifications.ts';
import type { Period } from './catalog.ts';
import type { ProductItem } from './product-item.ts';

const SPECIFICATION = '/product/productSpecification';

export function checkSpecification({ specification, product }: ProductItem, facts: FactReader): Findings {
  const installedId = referredId(product);
  if (installedId) {
    const actual = facts.one(products, installedId)?.productSpecification.id;
    if (actual === undefined)
      return { pointer: '/product/id', hint: `The inventory has no product ${quote(installedId)}.` };
    if (actual !== specification)
      return { pointer: `${SPECIFICATION}/id`, hint: `Product ${installedId} is of the specification ${actual}.` };
  }
  if (facts.catalog.specification(specification)) return undefined;
  const ids = facts.catalog.data.specifications.map(({ id }) => id).join(', ');
  return {
    pointer: `${SPECIFICATION}/id`,
    hint: `The catalog has no specification ${quote(specification)}. It has: ${ids}.`,
  };
}

const checkSpecificationField =
  (field: 'name' | 'version', normal: (value: string) => string) =>
  ({ specification, product }: ProductItem, facts: FactReader): Findings => {
    const sent = product.productSpecification[field];
    if (sent === undefined) return undefined;
    const pointer = `${SPECIFICATION}/${field}`;
    const { [field]: actual, lifecycleStatus } = facts.catalog.specification(specification) ?? {};
    if (lifecycleStatus === 'Retired' || lifecycleStatus === 'Obsolete') {
      const hint = `${specification} is ${lifecycleStatus}, and a ${field} must be that of an active specification.`;
      // The validators make no exception for a product that is installed already, but the real service may.
      return referredId(product) ? { pointer, hint: `${hint} Leave ${field} out.`, assumed: true } : { pointer, hint };
    }
    if (actual !== undefined && normal(actual) === normal(sent)) return undefined;
    if (field === 'name' && facts.catalog.assumed && OTHER_NAMES.get(specification) === sent) return undefined;
    const hint =
      actual === undefined
        ? `The catalog has no specification ${quote(specification)}.`
        : `Send ${JSON.stringify(actual)}, or leave ${field} out.`;
    return { pointer, hint };
  };

export const checkSpecificationName = checkSpecificationField('name', (name) => name);
export const checkSpecificationVersion = checkSpecificationField('version', (version) => version.padStart(3, '0'));

/**
 * Adds the list of all wrong names to each finding, for messages that quote that list. The number of findings is
 * limited, because each repeats the whole list.
 */
export function withNameList(faults: readonly (Finding & { name: string })[]): Finding[] {
  if (faults.length === 0) return [];
  const shown = faults.slice(0, LIMITS.errorDetails);
  const values = [[...new Set(shown.map(({ name }) => name))].join(', ')];
  return shown.map(({ name, ...finding }) => ({ ...finding, values }));
}

/** Returns "before …" or "after …" if the current time is outside the period, and otherwise undefined. */
function outsidePeriod({ startDateTime: start, endDateTime: end }: Period = {}, facts: FactReader): string | undefined {
  if (start !== undefined && facts.now < toInstant(start)) return `before ${start}`;
  return end !== undefined && facts.now > toInstant(end) ? `after ${end}` : undefined;
}

const NUMBER = /^[+-]?\d+(?:[.,]\d+)?$/;

/** Checks the names and values of a product's characteristics. A product being deleted may have an expired value. */
export function checkCharacteristics(
  { specification, product }: ProductItem,
  facts: FactReader,
  deleted = false,
): Findings {
  const allowed = facts.catalog.specification(specification)?.characteristics;
  if (!allowed || !product.characteristic) return undefined;
  const faults = filterMap(product.characteristic, ({ name, value }, index) => {
    const entry = allowed.find((candidate) => candidate.name === name);
    const fault = (hint: string) => ({
      name,
      pointer: `/product/characteristic/${index}/${entry ? 'value' : 'name'}`,
      hint,
    });
    if (!entry) {
      const names = allowed.map((each) => each.name).join(', ');
      return fault(`${specification} has no characteristic ${quote(name)}. It has: ${names}.`);
    }
    if (value !== valueOf(product.characteristic, name))
      return { ...fault(`${name} is given twice. Keep one value.`), assumed: true };
    if (entry.numeric && !NUMBER.test(value)) return fault(`${name} must be a number, not ${quote(value)}.`);
    if (entry.values && !entry.values.includes(value))
      return fault(`${name} must be one of ${entry.values.join(', ')}, not ${quote(value)}.`);
    const when = deleted ? undefined : outsidePeriod(entry.validFor?.[value], facts);
    return when !== undefined && fault(`${name} cannot be ${quote(value)} ${when}. Choose another value.`);
  });
  return withNameList(faults);
}

export const checkPlaceRole = ({ product: { place } }: ProductItem): Findings =>
  place !== undefined &&
  place.role !== 'installationAddress' && {
    pointer: '/product/place/role',
    hint: 'Set the role to "installationAddress".',
  };

const REMOTE_ID = /^[A-Za-z0-9!@#$%^&*()\-=_+[\]{};':|,./<>`~]{0,64}$/;

export function checkRemoteId({ specification, product }: ProductItem): Findings {
  if (specification !== 'DATA2' && specification !== 'DATA2PLUS') return undefined;
  const index =
    product.characteristic?.findIndex(({ name, value }) => name === 'remoteId' && !REMOTE_ID.test(value)) ?? -1;
  return (
    index >= 0 && {
      pointer: `/product/characteristic/${index}/value`,
      hint: 'A remoteId has at most 64 ASCII letters, digits and signs, with no space, quotation mark, backslash or question mark.',
    }
  );
}
