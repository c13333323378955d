import { conventionsOf, nameOf, type Operation } from '../../base/rulebook/operation.ts';
import type { Violation } from '../../base/wire/error.ts';
import { isObject, quote } from '../../base/wire/json.ts';
import type { Profile } from './profile.ts';
import { profiles, suggestProfile } from './profiles.ts';

function otherProfileHint(profile: Profile, { resource }: Operation, body: unknown): string {
  if (!isObject(body) || !profile.dialect.operations.some((each) => each.resource === resource)) return '';
  const best = Math.max(...Object.values(profiles).map((each) => each.matchScore(body)));
  return best > profile.matchScore(body) ? suggestProfile(profile, (other) => other.matchScore(body) === best) : '';
}

/** Returns the violations with the profile's own statuses, codes and messages. If the body fits another profile better, the first hint says so. */
export function restateForProfile(
  profile: Profile,
  operation: Operation | undefined,
  violations: readonly Violation[],
  body?: unknown,
): Violation[] {
  const { errors } = operation ? conventionsOf(operation) : profile.conventions;
  // A user's own rule is no guess, whoever's operation it runs on.
  const isBorrowed = ({ rule }: Violation) =>
    operation?.assumed === true && !operation.bindings.some((binding) => binding.isCustom && binding.rule.id === rule);
  return violations.map((each, index) => {
    const restated = errors.restate(each);
    const advice = index === 0 && operation ? otherProfileHint(profile, operation, body) : '';
    return { ...restated, hint: restated.hint + advice, assumed: restated.assumed || isBorrowed(each) };
  });
}

export function noOperation(profile: Profile, name: string, known: readonly Operation[]): TypeError {
  const advice = profile.operation(name) ? '' : suggestProfile(profile, (other) => other.operation(name) !== undefined);
  return new TypeError(`There is no operation ${quote(name)}.${advice} Use one of: ${known.map(nameOf).join(', ')}.`);
}
