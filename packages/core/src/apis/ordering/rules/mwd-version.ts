import { hasType } from '../../../base/rulebook/operation.ts';
import type { Findings } from '../../../base/rulebook/rule.ts';
import { quote } from '../../../base/wire/json.ts';
import type { Order } from '../codecs.ts';

/**
 * Checks that an order was placed through this version of MWD. An order has no version field, so its `@type` is used:
 * only this version creates a WHProductOrderV2.
 */
export const checkMwdVersion = (order: Order | undefined, pointer: string): Findings =>
  order &&
  !hasType(order, 'WHProductOrderV2') && {
    pointer,
    hint: `The order is a ${quote(order['@type'])}. Use the version of the interface through which it was placed.`,
  };
