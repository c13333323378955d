import type { PolicyOptions } from '@mwdk/core';
import { resolvePolicy } from '@mwdk/core/registry';
import { readSettings } from './json-file.ts';

/** Reads and checks a policy. Defaults are not filled in, because they depend on the profile. */
export const readPolicy = (path: string, checkRules?: (options: PolicyOptions) => unknown): Promise<PolicyOptions> =>
  readSettings(path, (options: PolicyOptions) => (checkRules?.(options), resolvePolicy(options), options));
