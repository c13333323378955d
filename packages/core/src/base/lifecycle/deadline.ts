import type { Policy } from '../../registry/policy.ts';

/** The length of a deadline that the policy sets, as text such as "10 DR". */
export interface DeadlineLength {
  byDefault: string;
  under(policy: Policy): string;
}

/**
 * Returns a function that describes deadlines by the numbers in one section of the policy.
 * @example
 * const length = lengthsFrom('ordering', orderingPolicy);
 * const expire = { by: 'deadline', after: length((limits) => workingDays(limits.estimateWorkingDays)), … };
 */
export const lengthsFrom =
  <Name extends keyof Policy>(name: Name, { defaults }: { defaults: Policy[Name] }) =>
  (format: (limits: Policy[Name]) => string): DeadlineLength => ({
    byDefault: format(defaults),
    under: (policy) => format(policy[name]),
  });
