import { quote } from '@mwdk/core/wire';
import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';

export interface CorsOptions {
  /** The origins whose pages may call the APIs, such as `http://localhost:5173`. There is no wildcard. */
  origins: readonly string[];
}

/** The headers of answers that a browser hides from a script unless they are named. */
const EXPOSED = ['ETag', 'Location', 'X-Total-Count', 'Date', 'Content-Disposition', 'Allow', 'Retry-After'];

/**
 * Returns an origin as a browser writes it.
 * @throws TypeError if the text is not an http or https origin.
 */
export function originOf(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` && !text.includes('*')) return url.origin;
  throw new TypeError(
    `An origin is like http://localhost:5173, with no path and no wildcard. ${quote(text)} is not one.`,
  );
}

export function createCors(options: CorsOptions): MiddlewareHandler {
  if (!Array.isArray(options?.origins))
    throw new TypeError("cors needs a list: { origins: ['http://localhost:5173'] }.");
  const allowMethods = ['GET', 'POST', 'PATCH', 'DELETE'];
  return cors({ origin: options.origins.map(originOf), allowMethods, exposeHeaders: EXPOSED, maxAge: 600 });
}
