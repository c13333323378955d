import type { ProfileName } from '@mwdk/core';
import { toInstant, type Instant } from '@mwdk/core/calendar';
import { PROFILE_NAMES } from '@mwdk/core/registry';
import { InvalidArgumentError } from 'commander';

export function instantArgument(value: string): Instant {
  try {
    return toInstant(value);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function portArgument(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65_535) return Number(value);
  throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

export function profileArgument(value: string): ProfileName {
  const name = PROFILE_NAMES.find((each) => each === value);
  if (!name) throw new InvalidArgumentError(`Use one of: ${PROFILE_NAMES.join(', ')}.`);
  return name;
}

export const PROFILE_HELP = `the variant of the APIs: ${PROFILE_NAMES.join(', ')} (default: ${PROFILE_NAMES[0]})`;
export const POLICY_HELP = 'a JSON file that overrides time windows, limits and rule levels';
export const RULES_HELP = 'a JavaScript module whose default export is a list of your own rules';
export const CATALOG_HELP = 'a JSON file with a product catalog, to use instead of the built-in one';
