// Checks of a single row. Each returns the error that the report shows for that row, if any.
import { partyIn, valueOf } from '../../base/wire/common.ts';
import type { Policy } from '../../registry/policy.ts';
import type { CatalogIndex } from '../catalog/catalog.ts';
import { characteristicOf, fibreTechnologies } from '../catalog/characteristics.ts';
import type { Product } from '../inventory/codecs.ts';
import type { BatchRowFault } from './dictionaries.ts';

interface RowContext {
  catalog: CatalogIndex;
  policy: Policy;
}

export function equipmentFault(
  product: Product | undefined,
  { operator, name, value }: { operator: string; name: string; value: string },
  { catalog, policy }: RowContext,
): BatchRowFault | undefined {
  if (!product || partyIn(product.relatedParty, 'owner') !== operator) return 'foreignProduct';
  if (product.status !== 'active') return 'inactiveProduct';
  const { id, productSpecificationType: type } = product.productSpecification;
  if (!policy.batch.equipmentTypes.includes(type)) return 'notEquipment';
  const characteristic = characteristicOf(catalog, id, name);
  if (!characteristic && !policy.batch.equipmentCharacteristics.includes(name)) return 'unknownCharacteristic';
  return characteristic?.values?.includes(value) === false ? 'unknownValue' : undefined;
}

export function linkFault(link: Product | undefined, operator: string, context: RowContext): BatchRowFault | undefined {
  if (link?.status !== 'active' || link.productSpecification.id !== 'ACCESS') return 'noActiveService';
  if (partyIn(link.relatedParty, 'owner') !== operator) return 'foreignLink';
  const technology = valueOf(link.characteristic, 'technology');
  const fibre = fibreTechnologies(context.catalog);
  return technology !== undefined && fibre?.includes(technology) === false ? 'otherContract' : undefined;
}
