import type { Policy } from '@mwdk/core';
import type { Lifecycle } from '@mwdk/core/lifecycle';

// A chart's layout is cached by its lifecycle object, so each policy must get the same copy every time.
const copies = new WeakMap<Policy, Map<Lifecycle, Lifecycle>>();

/** Returns a copy of a lifecycle whose deadlines have the lengths that a policy sets. */
export function underPolicy(lifecycle: Lifecycle, policy: Policy): Lifecycle {
  const known = copies.get(policy) ?? new Map<Lifecycle, Lifecycle>();
  const copy: Lifecycle = known.get(lifecycle) ?? {
    ...lifecycle,
    moves: (state) => lifecycle.moves(state).map((move) => ({ ...move, after: lifecycle.lengthUnder(policy, move) })),
  };
  copies.set(policy, known.set(lifecycle, copy));
  return copy;
}
