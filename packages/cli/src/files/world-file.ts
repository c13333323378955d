import type { World } from '@mwdk/core';
import { decodeText } from '@mwdk/core/wire/text.ts';
import { resolveWorld } from '@mwdk/core/world/world.ts';
import { UsageError } from '../terminal.ts';
import { readBytes } from './read.ts';

export async function readWorld(path: string): Promise<World> {
  const text = decodeText(await readBytes(path));
  try {
    return resolveWorld(JSON.parse(text) as Partial<World>);
  } catch (error) {
    throw new UsageError(`${path}: ${(error as Error).message}`);
  }
}
