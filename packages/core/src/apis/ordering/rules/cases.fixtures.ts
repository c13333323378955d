import { casesOf, edit } from '../../../base/rulebook/rule-case.fixtures.ts';
import { known, newLine, stored } from './orders.fixtures.ts';

/** The index of each product type's line in `newLine`. A line's id is its index plus one. */
export const INDEX = {
  PRODUCT: 0,
  VLAN_BROADBAND: 1,
  DEVICE: 2,
  EQUIPMENT: 3,
  VLAN_VAS: 4,
  ADDITIONALTASK: 5,
  ONE_TIME_PRODUCT: 6,
};
export const TYPES = Object.keys(INDEX);

/**
 * Collects one file's cases. In a message, `#` stands for the id of the line that the pointer is in, and `$` for its
 * specification. A refusal's options may hold a `message` of their own, and whether it is `assumed`.
 */
export function caseList() {
  const cases = [];
  const on = (operation, base) => (id, usual) => {
    const { passes, fails } = casesOf(operation, base);
    const rule = {
      accepts(name, body, options) {
        cases.push(passes(id, name, body, options));
        return rule;
      },
      refuses(name, body, pointer, { message = usual, assumed, ...options } = {}) {
        const line = body.orderItem?.[pointer.split('/')[2]];
        const filled = message.replace('#', line?.id).replace('$', line?.product?.productSpecification?.id);
        cases.push(
          fails(id, name, body, { message: filled, pointer, ...(assumed !== undefined && { assumed }) }, options),
        );
        return rule;
      },
      /** Makes the same edits, whose pointers start at the line, to `newLine`'s line of each type. */
      refusesEach(name, changes, pointer, types = TYPES) {
        for (const type of types) {
          const at = `/orderItem/${INDEX[type]}`;
          const edits = Object.entries(changes).map(([field, value]) => [at + field, value]);
          rule.refuses(`${name} on ${type}`, edit(newLine, Object.fromEntries(edits)), at + pointer);
        }
        return rule;
      },
    };
    return rule;
  };
  return {
    cases,
    post: on('POST productOrder', known),
    change: on('PATCH productOrder', { ...known, current: stored(newLine, 'inprogress') }),
    answer: on('PATCH productOrder', { ...known, current: stored(newLine, 'pending') }),
    cancel: on('POST cancelProductOrderTask', known),
  };
}

export const lines = (...orderItem) => ({ orderItem });
export const resume = (...orderItem) => ({ state: 'inprogress', orderItem });
