import { withinLimits } from '../../../base/rulebook/shared-rules.ts';
import { overgrowth } from '../../../base/wire/growth.ts';
import { LIMITS } from '../../../base/wire/limits.ts';
import { mergeOrder } from '../patch.ts';
import { patch, type RuleGroup } from './binding.ts';

export const size: RuleGroup = {
  patch: [
    patch.onRequest(withinLimits, ({ current, body }) =>
      overgrowth(current, mergeOrder(current, body), { orderItem: LIMITS.lines }),
    ),
  ],
};
