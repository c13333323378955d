import { productsOfWorld } from '../../apis/inventory/installed-lines.ts';
import type { Facts } from '../concepts.ts';
import { resolveWorld, type WorldOptions } from './world.ts';

/**
 * Turns a world into facts for `validate`: its operators, buildings, catalog and installed products. A world has no
 * appointments or orders, so rules about those stay undecided.
 * @example
 * const verdict = validate('POST productOrder', request, { sender: '4', facts: factsOf(defaultWorld) });
 */
export function factsOf(given?: WorldOptions): Facts {
  const world = resolveWorld(given);
  const { lines, ...lists } = world;
  return { ...lists, products: productsOfWorld(world, '') };
}
