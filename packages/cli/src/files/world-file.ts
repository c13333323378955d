import type { World } from '@mwdk/core';
import { resolveWorld } from '@mwdk/core/registry';
import { readSettings } from './json-file.ts';

export const readWorld = (path: string): Promise<World> => readSettings(path, resolveWorld);
