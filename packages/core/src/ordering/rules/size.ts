import { withinLimits } from '../../rulebook/shared-rules.ts';
import { overgrowth } from '../../wire/growth.ts';
import { LIMITS } from '../../wire/limits.ts';
import { mergeOrder } from '../patch.ts';
import { patch, type Topic } from './binding.ts';

export const size: Topic = {
  patch: [
    patch.onRequest(withinLimits, ({ current, body }) =>
      overgrowth(current, mergeOrder(current, body), { orderItem: LIMITS.lines }),
    ),
  ],
};
