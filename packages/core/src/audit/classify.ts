// Tells calls, notifications and activations from each other and from other traffic.
import { postResult, postServiceOrder } from '../apis/activation/operations.ts';
import { headerIn } from '../base/rulebook/context.ts';
import type { Operation, Route } from '../base/rulebook/operation.ts';
import { isObject, type JsonObject } from '../base/wire/json.ts';
import { mirroredKinds, tryCall } from '../mirror/kinds.ts';
import { eventTypeOf } from '../registry/events.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { collectQuery } from '../registry/query-check.ts';
import { isSuccess, jsonIn, jsonPartIn, type Exchange } from './exchange.ts';

export interface Call {
  type: 'call';
  operation: Operation;
  route: Route;
  params: Record<string, string>;
  query: Record<string, string>;
  /** Undefined if it was not recorded, or is not JSON. */
  body: unknown;
}

export type Message = Call | { type: 'notification' | 'serviceOrder' | 'activationResult'; body: JsonObject };

const segmentsOf = (path: string) => path.split('/').filter(Boolean);

function paramsOf(pattern: readonly string[], segments: readonly string[]): Record<string, string> | undefined {
  const fits = (part: string, index: number) =>
    part.startsWith(':') || part.toLowerCase() === segments[index]?.toLowerCase();
  if (pattern.length !== segments.length || !pattern.every(fits)) return undefined;
  const variable = (part: string, index: number) => [[part.slice(1), decodeURIComponent(segments[index] ?? '')]];
  return tryCall(
    () =>
      Object.fromEntries(
        pattern.flatMap((part, index) => (part.startsWith(':') ? variable(part, index) : [])),
      ) as Record<string, string>,
  );
}

/** Tells whether an exchange resets a simulator, which then uses its ids again. */
export const isReset = ({ url, status }: Exchange): boolean => isSuccess(status) && /\/_sim\/reset($|\?)/.test(url);

/** Creates a function that returns what an exchange is, or undefined for other traffic. */
export function createClassifier(profile: Profile): (exchange: Exchange) => Message | undefined {
  const apis = new Map<string, { operation: Operation; route: Route; pattern: string[] }[]>();
  for (const operation of profile.operations) {
    if (operation === postResult || operation.servedByOperator) continue;
    const [name = ''] = segmentsOf(operation.api.toLowerCase());
    const routes = operation.routes.map((route) => ({ operation, route, pattern: segmentsOf(route.path) }));
    apis.set(name, [...(apis.get(name) ?? []), ...routes]);
  }
  // The specification's examples spell the ordering API in two ways.
  apis.set('productorderingmanagement', apis.get('productordermanagement') ?? []);
  const eventKeys = mirroredKinds(profile).map(({ eventKey }) => eventKey);

  /** Anything may stand before the API's name, and any version after it. */
  function callIn(exchange: Exchange, method: string, url: URL, body: unknown): Call | undefined {
    const segments = segmentsOf(url.pathname);
    for (const [index, segment] of segments.entries()) {
      const rest = segments.slice(/^v\d/i.test(segments[index + 1] ?? '') ? index + 2 : index + 1);
      for (const { operation, route, pattern } of apis.get(segment.toLowerCase()) ?? []) {
        const params = operation.method === method && paramsOf(pattern, rest);
        if (params && operation.multipart)
          body = jsonPartIn(exchange.requestBody, headerIn(exchange.requestHeaders, 'Content-Type'));
        if (params) return { type: 'call', operation, route, params, query: collectQuery(url.searchParams), body };
      }
    }
    return undefined;
  }

  /** Other systems use TM Forum's envelope too, so the type or the resource must be one of this profile's. */
  const isNotification = ({ eventType, event }: JsonObject) =>
    typeof eventType === 'string' &&
    isObject(event) &&
    (eventKeys.some((key) => key in event) || eventTypeOf(eventType.trim(), profile, () => false) !== undefined);

  return (exchange) => {
    const method = exchange.method.toUpperCase();
    const url = tryCall(() => new URL(exchange.url, 'http://recorded.invalid'));
    // The simulator's control API takes the same bodies, for checking and for its page.
    if (!url || url.pathname.includes('/_sim/')) return undefined;
    const body = jsonIn(exchange.requestBody);
    const call = callIn(exchange, method, url, body);
    if (call || method !== 'POST' || !isObject(body)) return call;
    if (postResult.recognises?.(body)) return { type: 'activationResult', body };
    if (postServiceOrder.recognises?.(body)) return { type: 'serviceOrder', body };
    return isNotification(body) ? { type: 'notification', body } : undefined;
  };
}
