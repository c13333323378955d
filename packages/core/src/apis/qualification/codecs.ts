import type { Table } from '../../base/rulebook/table.ts';
import { channel, placeRef, referred, typed } from '../../base/wire/common.ts';
import { LIMITS } from '../../base/wire/limits.ts';
import {
  anything,
  dateTime,
  id,
  idOrNumber,
  label,
  list,
  oneOf,
  struct,
  text,
  type ObjectOf,
} from '../../base/wire/shape.ts';
import { productCharacteristic } from '../inventory/codecs.ts';

export const QUALIFICATION_SPECIFICATION = 'OFFERQUALIFICATION_001';

const product = typed(
  'Product',
  { productSpecification: struct({ ...referred, id }, { name: text(), version: text() }) },
  {
    id,
    name: text(),
    place: placeRef,
    characteristic: list(productCharacteristic),
    productRelationship: list(
      typed('ProductRelationship', { product: struct({ id }) }, { type: oneOf('RELIES_ON', 'TARGETS', 'IS_TARGETED') }),
    ),
  },
);

const itemFields = { id: idOrNumber, expectedActivationDate: dateTime, product };
const relations = {
  qualificationItemRelationship: list(typed('QualificationItemRelationship', { id: idOrNumber, type: id })),
};
const offering = struct({ ...referred, id }, { name: text() });
const characteristics = list(struct({ '@type': id, name: label(), value: anything }, { '@baseType': id }));

const shared = {
  productOfferingQualificationSpecification: struct({ ...referred, id }, { name: text() }),
  relatedParty: list(struct({ ...referred, id, role: oneOf('owner', 'donor') }, { name: text() }), { min: 1 }),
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

export type QualificationRequest = ObjectOf<typeof qualificationRequest>;
export type Qualification = ObjectOf<typeof qualificationCodec>;

export const qualificationsAt = (place: string): string => `place:${place}`;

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
