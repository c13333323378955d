import type { Policy } from '@mwdk/core';
import { resolvePolicy } from '@mwdk/core/policy.ts';
import { readSettings } from './json-file.ts';

export const readPolicy = (path: string): Promise<Policy> => readSettings(path, resolvePolicy);
