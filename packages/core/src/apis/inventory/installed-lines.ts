import { indexBuildings } from '../../base/world/building.ts';
import type { World } from '../../registry/world/world.ts';
import { indexCatalog, offeringIn } from '../catalog/catalog.ts';
import type { Product } from './codecs.ts';
import { productKind } from './kind.ts';
import { newProduct } from './new-product.ts';

/** Returns the products of the lines that are installed when the simulation starts. */
export function productsOfWorld(world: World, baseUrl: string): Product[] {
  const catalog = indexCatalog(world.catalog);
  const buildingFor = indexBuildings(world);
  const names = new Map(world.operators.map(({ id, name }) => [id, name]));
  return world.lines.flatMap((line) => {
    const building = buildingFor(line.place);
    const area = building?.offerArea;
    const access = {
      id: line.id,
      specification: 'ACCESS',
      characteristics: { technology: line.technology, offerAreaType: area },
    };
    const all = [access, ...line.products];
    const baseOf = (specification: string) =>
      all.find((other) => catalog.specification(specification)?.reliesOn.includes(other.specification))?.id;
    return all.map(({ id, specification, characteristics = {} }) => {
      const base = baseOf(specification);
      const draft = {
        id,
        href: `${baseUrl}${productKind.path}/${encodeURIComponent(id)}`,
        specification,
        offering: offeringIn(catalog, specification, area)?.id,
        owner: { id: line.owner, name: names.get(line.owner) ?? line.owner },
        place: line.place,
        building,
        startDate: line.startDate ?? '2024-01-02T10:00:00+01:00',
        characteristics,
        reliesOn: base === undefined ? [] : [base],
        targets: all.filter((other) => baseOf(other.specification) === id).map((other) => other.id),
      };
      return newProduct(draft, catalog);
    });
  });
}
