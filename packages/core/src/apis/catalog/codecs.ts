// The catalog as its API shows it (TMF620).
import { referred, typed } from '../../base/wire/common.ts';
import { boolean, dateTime, id, label, list, oneOf, struct, text, type ObjectOf } from '../../base/wire/shape.ts';
import { PRODUCT_TYPES } from './catalog.ts';

const validFor = typed('TimePeriod', { startDateTime: dateTime }, { endDateTime: dateTime });
const entry = {
  id,
  href: label(),
  name: label(),
  lifecycleStatus: oneOf('Active', 'Launched', 'Retired', 'Obsolete'),
  validFor,
};

export const productOfferingCodec = typed(
  'ProductOffering',
  { ...entry, productSpecification: struct({ ...referred, id, href: label(), name: label(), version: label() }) },
  { category: struct({ id, name: label(), patchable: oneOf('true', 'false') }) },
);

const valueType = oneOf('String', 'Number', 'Dictionary');
const characteristicValue = typed('ProductSpecCharacteristicValue', {
  isDefault: boolean,
  value: label(),
  valueType,
  validFor,
});

const characteristic = typed(
  'ProductSpecificationCharacteristic',
  { name: label(), valueType },
  {
    id,
    description: text(),
    validFor,
    isRequired: boolean,
    /** Only the simulator sends this field; the real service does not. */
    isEditable: boolean,
    productSpecCharacteristicValue: list(characteristicValue),
  },
);

// The field table says `type`, and the example `relationshipType`.
const relation = oneOf('RELIES_ON', 'TARGETS');
const relationship = typed(
  'ProductSpecificationRelationship',
  { id, href: label() },
  { name: text(), type: relation, relationshipType: relation },
);

export const productSpecificationCodec = typed(
  'ProductSpecification',
  { ...entry, lastUpdate: dateTime, productSpecificationType: oneOf(...PRODUCT_TYPES), version: label() },
  {
    relatedParty: list(struct({ ...referred, id, name: label() }, { role: oneOf('owner') })),
    productSpecificationRelationship: list(relationship),
    productSpecCharacteristic: list(characteristic),
  },
);

/** An offering of the catalog, as a GET returns it. */
export type ProductOffering = ObjectOf<typeof productOfferingCodec>;
/** A product specification of the catalog, as a GET returns it. */
export type ProductSpecification = ObjectOf<typeof productSpecificationCodec>;
