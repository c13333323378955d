import { productsOfWorld } from '../../apis/inventory/installed-lines.ts';
import type { Facts } from '../concepts.ts';
import { resolveWorld, type WorldOptions } from './world.ts';

/**
 * A world as facts for `validate`: its operators, buildings, catalog and installed products. It says nothing of
 * appointments, orders and the like, so rules about those stay undecided.
 */
export function factsOf(given?: WorldOptions): Facts {
  const world = resolveWorld(given);
  const { lines, ...lists } = world;
  return { ...lists, products: productsOfWorld(world, '') };
}
