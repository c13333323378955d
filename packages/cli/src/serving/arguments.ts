import { originOf } from '@mwdk/adapters-http/server/cors.ts';
import { TOP_SPEED } from '@mwdk/core/simulator';
import { InvalidArgumentError } from 'commander';

export function speedArgument(value: string): number {
  if (/^\d+(\.\d+)?$/.test(value) && Number(value) <= TOP_SPEED) return Number(value);
  throw new InvalidArgumentError(`A speed is a number from 0 to ${TOP_SPEED}, such as 60 for a minute each second.`);
}

export function baseUrlArgument(value: string): string {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname)
    return url.href.replace(/\/$/, '');
  throw new InvalidArgumentError('A base URL starts with http:// or https://, and has no query and no password.');
}

/** Gathers origins from a flag that may be repeated, or may have several separated by commas. */
export function originsArgument(value: string, earlier: readonly string[] = []): string[] {
  try {
    return [...earlier, ...value.split(',').map((origin) => originOf(origin.trim()))];
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}
