import type { CatalogIndex, Offering, Specification } from '../catalog.ts';
import type { ProductOffering, ProductSpecification } from '../codecs.ts';

/** The API requires a start date for every entry, but a world's catalog has dates only for characteristic values. */
const SINCE = '2010-01-01T00:00:00+01:00';
const validFor = { '@type': 'TimePeriod', startDateTime: SINCE };

const hrefOf = (root: string, resource: string, id: string) => `${root}/${resource}/${encodeURIComponent(id)}`;

/** @param root The API's URL. */
export function showOffering(offering: Offering, catalog: CatalogIndex, root: string): ProductOffering {
  const { id, name, specification } = offering;
  const { name: specificationName = specification, version = '1' } = catalog.specification(specification) ?? {};
  const category = catalog.data.categories.find((each) => each.id === offering.category);
  return {
    '@type': 'ProductOffering',
    id,
    href: hrefOf(root, 'productOffering', id),
    name,
    lifecycleStatus: 'Launched',
    validFor,
    productSpecification: {
      '@referredType': 'WHProductSpecification',
      id: specification,
      href: hrefOf(root, 'productSpecification', specification),
      name: specificationName,
      version,
    },
    ...(offering.category !== undefined && {
      category: {
        id: offering.category,
        name: category?.name ?? offering.category,
        patchable: category?.patchable ? 'true' : 'false',
      },
    }),
  };
}

const showCharacteristic = ({
  name,
  description,
  values,
  numeric,
  validFor: periods,
  required = false,
  editable = false,
}: Specification['characteristics'][number]) =>
  ({
    '@type': 'WHProductSpecificationCharacteristic',
    '@baseType': 'ProductSpecificationCharacteristic',
    name,
    ...(description !== undefined && { description }),
    valueType: values ? 'Dictionary' : numeric ? 'Number' : 'String',
    validFor,
    isRequired: required,
    isEditable: editable,
    ...(values && {
      productSpecCharacteristicValue: values.map((value) => ({
        '@type': 'ProductSpecCharacteristicValue',
        isDefault: false,
        value,
        valueType: 'String' as const,
        validFor: { ...validFor, ...periods?.[value] },
      })),
    }),
  }) as const;

/** @param root The API's URL. */
export function showSpecification(
  specification: Specification,
  catalog: CatalogIndex,
  root: string,
): ProductSpecification {
  const { id, name, version, type, characteristics, reliesOn, lifecycleStatus = 'Launched' } = specification;
  const relation = (kind: 'RELIES_ON' | 'TARGETS', other: string) => ({
    '@type': 'ProductSpecificationRelationship',
    id: other,
    href: hrefOf(root, 'productSpecification', other),
    name: catalog.specification(other)?.name ?? other,
    type: kind,
    relationshipType: kind,
  });
  const dependants = catalog.data.specifications.filter((other) => other.reliesOn.includes(id));
  return {
    '@type': 'WHProductSpecification',
    '@baseType': 'ProductSpecification',
    id,
    href: hrefOf(root, 'productSpecification', id),
    name,
    version,
    lifecycleStatus,
    lastUpdate: SINCE,
    validFor,
    productSpecificationType: type,
    productSpecCharacteristic: characteristics.map(showCharacteristic),
    productSpecificationRelationship: [
      ...reliesOn.map((base) => relation('RELIES_ON', base)),
      ...dependants.map((dependant) => relation('TARGETS', dependant.id)),
    ],
  };
}
