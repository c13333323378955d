import type { Table } from '../../base/rulebook/table.ts';
import { channel, placeDetails, placeId, placeRef, refersTo, typed } from '../../base/wire/common.ts';
import { expecting, mandatory, typeName } from '../../base/wire/demands.ts';
import { isObject } from '../../base/wire/json.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import { placeKey } from '../../base/wire/place.ts';
import {
  anything,
  choice,
  dateTime,
  id,
  idOrNumber,
  label,
  list,
  oneOf,
  struct,
  text,
  type ObjectOf,
  type Shape,
  type TypeOf,
} from '../../base/wire/shape.ts';
import { installedCharacteristic } from '../inventory/codecs.ts';

export const QUALIFICATION_SPECIFICATION = 'OFFERQUALIFICATION_001';

const placeValue = typed(
  'TerytAddress',
  { id: placeId },
  { ...placeDetails, role: id, '@referredType': mandatory(refersTo('TerytAddress')['@referredType']) },
);

// One table allows only a reference, and another a value. The type is that of a reference: a rule demands the role, and
// the simulator answers with a reference.
const place = choice(
  (sent) => !isObject(sent) || sent['@type'] === undefined || sent['@referredType'] !== undefined,
  placeRef,
  placeValue,
) as Shape<TypeOf<typeof placeRef>>;

const product = typed(
  'Product',
  { productSpecification: struct({ ...refersTo('ProductSpecification'), id }, { name: text(), version: text() }) },
  {
    id,
    name: text(),
    place,
    characteristic: list(installedCharacteristic),
    productRelationship: list(
      typed('ProductRelationship', { product: struct({ id }) }, { type: oneOf('RELIES_ON', 'TARGETS', 'IS_TARGETED') }),
    ),
  },
);

const itemFields = { id: idOrNumber, expectedActivationDate: dateTime, product };
const relations = {
  qualificationItemRelationship: list(typed('QualificationItemRelationship', { id: idOrNumber, type: id })),
};
const offering = struct({ ...refersTo('ProductOffering'), id }, { name: text() });

const CHARACTERISTIC = 'ProductOfferingQualificationCharacteristic';
/** The qualification's own dictionary, and the faster options that the catalog has added. */
const SPEEDS: readonly unknown[] = ['100M/10M', '300M/50M', '600M/100M', '1G/300M', '2G/600M', '8G/1G'];

const characteristicType = typeName(id, CHARACTERISTIC, `${CHARACTERISTIC}Value`, `${CHARACTERISTIC}Array`);
const valueOfItsType = expecting(
  anything,
  `text in a ${CHARACTERISTIC}Value, and a list in a ${CHARACTERISTIC}Array`,
  (value, { '@type': type }) => type !== CHARACTERISTIC + (Array.isArray(value) ? 'Value' : 'Array'),
);
const characteristics = list(
  struct(
    {
      '@type': characteristicType,
      name: label(),
      value: expecting(
        valueOfItsType,
        `a maxSpeed of ${SPEEDS.join(', ')}`,
        (value, { name }) => name !== 'maxSpeed' || SPEEDS.includes(value),
      ),
    },
    { '@baseType': characteristicType },
  ),
);

const shared = {
  productOfferingQualificationSpecification: struct(
    { ...refersTo('ProductOfferingQualificationSpecification'), id },
    { name: text() },
  ),
  relatedParty: list(
    struct({ ...refersTo('Organization', 'Party'), id, role: oneOf('owner', 'donor') }, { name: text() }),
    { min: 1 },
  ),
};

export const qualificationRequest = typed(
  'WHProductOfferingQualification',
  {
    ...shared,
    productOfferingQualificationItem: list(
      typed('ProductOfferingQualificationItem', itemFields, { ...relations, productOffering: offering }),
      { min: 1, max: LIMITS.lines },
    ),
  },
  {
    description: text(),
    productOfferingQualificationCharacteristic: characteristics,
    productOfferingQualificationDate: dateTime,
    expectedQualificationDate: dateTime,
  },
);

const state = oneOf('done', 'terminatedWithError');
const result = oneOf('qualified', 'unqualified');

export const qualificationCodec = typed(
  'WHProductOfferingQualification',
  {
    ...shared,
    id,
    href: text(),
    state,
    qualificationResult: result,
    productOfferingQualificationDate: dateTime,
    expectedQualificationDate: dateTime,
    effectiveQualificationDate: dateTime,
    expirationDate: dateTime,
    productOfferingQualificationCharacteristic: characteristics,
    productOfferingQualificationItem: list(
      typed(
        'ProductOfferingQualificationItem',
        { ...itemFields, state, qualificationItemResult: result, productOffering: offering },
        relations,
      ),
    ),
  },
  { description: text(), channel },
);

/** The body of `POST productOfferingQualification`. */
export type QualificationRequest = ObjectOf<typeof qualificationRequest>;
/** The service's answer to whether products are available at a place. */
export type Qualification = ObjectOf<typeof qualificationCodec>;

export const qualificationsAt = (place: string): string => `place:${placeKey(place)}`;

export const qualifications: Table<Qualification> = {
  name: 'qualifications',
  keys(qualification) {
    const place = accessOf(qualification)?.place?.id;
    return place === undefined ? [] : [qualificationsAt(place)];
  },
};

/** Returns the ACCESS product, which has the place or the linkId to qualify. */
export const accessOf = ({ productOfferingQualificationItem: items }: QualificationRequest) =>
  items.find((item) => item.product.productSpecification.id === 'ACCESS')?.product;
