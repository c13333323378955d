import { addressOf } from './summary/address.ts';
import type { PageContext } from './context.ts';

/** A world may have a whole city, so each list is cut. */
const LISTED = 200;

const listed = <Item, Row>(items: readonly Item[], rowOf: (item: Item) => Row) => ({
  total: items.length,
  rows: items.slice(0, LISTED).map(rowOf),
});

/** Returns what existed before the first request. It leaves out operators' tokens. */
export function worldView({ engine: { config } }: PageContext) {
  const { operators, buildings, lines, unlistedBuilding } = config.world;
  return {
    operators: listed(operators, ({ id, name, active, offerings, deviceModels, tokens = [] }) => ({
      id,
      name,
      active,
      offerings,
      models: deviceModels.map(({ modelCode }) => modelCode),
      needsToken: tokens.length > 0,
    })),
    buildings: listed(buildings, (building) => ({ ...building, address: addressOf(config, `${building.id}#`) })),
    unlistedBuilding,
    lines: listed(lines, ({ products, ...line }) => ({
      ...line,
      products: products.map(({ specification }) => specification),
    })),
  };
}
