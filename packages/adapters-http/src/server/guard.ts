// Whoever controls the simulator can make it post to any URL. The guard therefore keeps out other machines, and other
// sites' pages in the user's browser.
import { quote } from '@mwdk/core/wire';
import type { Context, MiddlewareHandler } from 'hono';
import { auth as basicCredentials } from 'hono/utils/basic-auth';
import { timingSafeEqual } from 'hono/utils/buffer';

/**
 * The settings that decide who may control the simulator. By default, callers on this machine may, and no web page but
 * the simulator's own.
 */
export interface GuardOptions {
  /**
   * A secret that every caller must send, from any machine: as `Authorization: Bearer`, as `X-Mwdk-Token`, or as the
   * password that a browser asks for. It has at least 16 characters of ASCII, and no space.
   */
  token?: string;
  /**
   * The host names, other than loopback's own, by which callers on this machine reach the server. They apply if there
   * is no token.
   */
  hosts?: readonly string[];
}

export const TOKEN_RULE = 'A token has at least 16 characters, all ASCII, and no space.';
export const isToken = (token: unknown): boolean => typeof token === 'string' && /^[!-~]{16,}$/.test(token);

/** Takes a socket's address or a URL's host name. */
export const isLoopback = (host: string): boolean =>
  /^((::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\]|([\w-]+\.)*localhost)$/i.test(host);

const urlOf = (text: string) => (URL.canParse(text) ? new URL(text) : undefined);

/**
 * Returns the reason to refuse a request from another site's page, or undefined. This is checked even with a token,
 * because a browser sends a remembered password with any page's request.
 */
function checkSameOrigin({ req }: Context, host: string): string | undefined {
  const origin = req.header('Origin');
  if (origin !== undefined) {
    // The scheme is not compared, because a proxy may have terminated TLS.
    const page = urlOf(origin);
    const isOwn = page && page.host === urlOf(`${page.protocol}//${host}`)?.host;
    return isOwn ? undefined : `The Origin ${quote(origin)} is not this server's own.`;
  }
  const followsLink = req.method === 'GET' && req.header('Sec-Fetch-Dest') === 'document';
  const isOwn = ['same-origin', 'none', undefined].includes(req.header('Sec-Fetch-Site'));
  return isOwn || followsLink ? undefined : "The request comes from another site's page.";
}

/** Returns the reason to refuse a caller that is not on this machine, or undefined. */
function checkLocalCaller({ req, env }: Context, host: string, hosts: readonly string[]): string | undefined {
  const name = urlOf(`http://${host}`)?.hostname ?? '';
  if (!isLoopback(name) && !hosts.includes(name))
    return `The Host ${quote(host)} is not loopback, so it needs a token.`;
  // The Host header can be forged, so the socket's address is checked too where @hono/node-server provides it.
  const socket = (env as { incoming?: { socket?: { remoteAddress?: string } } } | undefined)?.incoming?.socket;
  const isProxied = req.header('Forwarded') !== undefined || req.header('X-Forwarded-For') !== undefined;
  if (isProxied || (socket && !isLoopback(socket.remoteAddress ?? '')))
    return 'A caller from another machine, or through a proxy, needs a token, and this server has none.';
  return undefined;
}

async function hasToken({ req }: Context, token: string): Promise<boolean> {
  // X-Mwdk-Token is for routes on which Authorization already identifies the operator.
  const given =
    req.header('X-Mwdk-Token') ??
    /^Bearer +(\S+)$/i.exec(req.header('Authorization') ?? '')?.[1] ??
    basicCredentials(req.raw)?.password;
  return given !== undefined && timingSafeEqual(token, given);
}

/** Middleware for every route that controls the simulator or shows all operators' data. */
export function createGuard({ token, hosts = [] }: GuardOptions = {}): MiddlewareHandler {
  if (token !== undefined && !isToken(token)) throw new TypeError(TOKEN_RULE);
  const names = hosts.map((name) => name.toLowerCase());
  return async (context, next) => {
    const host = context.req.header('Host') ?? new URL(context.req.url).host;
    const message =
      (token === undefined ? checkLocalCaller(context, host, names) : undefined) ?? checkSameOrigin(context, host);
    if (message !== undefined) return context.json({ message }, 403);
    if (token !== undefined && !(await hasToken(context, token))) {
      return context.json({ message: "Send the server's token, as Authorization: Bearer or as a password." }, 401, {
        'WWW-Authenticate': 'Basic realm="mwdk"',
      });
    }
    await next();
    // This stops another site from framing the page and tricking the user into clicking its buttons.
    context.header('X-Frame-Options', 'SAMEORIGIN');
    return undefined;
  };
}
