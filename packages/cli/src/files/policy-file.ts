import type { PolicyOptions } from '@mwdk/core';
import { resolvePolicy } from '@mwdk/core/registry';
import { readSettings } from './json-file.ts';

/** Checked, but not filled in: what it leaves out is the profile's to say. */
export const readPolicy = (path: string): Promise<PolicyOptions> =>
  readSettings(path, (options: PolicyOptions) => (resolvePolicy(options), options));
