import type { Operation } from '@mwdk/core/rulebook';
import { quote, refusal } from '@mwdk/core/wire';

/** Path segments that may come before an API's name. */
const PREFIXES = ['tmf', 'rest', 'rest-api'];
/** Other spellings of an API's name that the specification's examples use. */
const SPELLINGS = new Map([['productorderingmanagement', 'productordermanagement']]);

export type Match =
  | { operation: Operation; params: Record<string, string> }
  /** No operation matches. `sameApi` is any operation of that API, whose error format the answer uses. */
  | { allowed: string[]; sameApi: Operation | undefined };

const segmentsOf = (path: string) => path.split('/').filter(Boolean);

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw refusal('MalformedMessage', `The path has a broken percent-encoding in ${quote(segment)}.`);
  }
}

function paramsOf(pattern: readonly string[], segments: readonly string[]): Record<string, string> | undefined {
  const fits = (part: string, index: number) =>
    part.startsWith(':') || part.toLowerCase() === segments[index]?.toLowerCase();
  if (pattern.length !== segments.length || !pattern.every(fits)) return undefined;
  return Object.fromEntries(
    pattern.flatMap((part, index) => (part.startsWith(':') ? [[part.slice(1), decoded(segments[index] ?? '')]] : [])),
  );
}

/**
 * Creates a function that finds a request's operation. If there is none, the function returns the methods that the path
 * allows, or undefined if the path belongs to no API.
 */
export function createRouter(operations: readonly Operation[]): (method: string, path: string) => Match | undefined {
  const apis = new Map<string, { version: string | undefined; operation: Operation; pattern: string[] }[]>();
  for (const operation of operations) {
    const [name = '', version] = segmentsOf(operation.api.toLowerCase());
    const routes = operation.routes.map(({ path }) => ({ version, operation, pattern: segmentsOf(path) }));
    apis.set(name, [...(apis.get(name) ?? []), ...routes]);
  }

  return (method, path) => {
    const segments = segmentsOf(path);
    if (PREFIXES.includes(segments[0] ?? '')) segments.shift();
    const name = segments.shift()?.toLowerCase() ?? '';
    const routes = apis.get(SPELLINGS.get(name) ?? name);
    if (!routes) return undefined;
    const allowed = new Set<string>();
    for (const { version, operation, pattern } of routes) {
      const params = paramsOf(pattern, segments[0] === version ? segments.slice(1) : segments);
      if (params && operation.method === method) return { operation, params };
      if (params) allowed.add(operation.method);
    }
    return { allowed: [...allowed].sort(), sameApi: routes[0]?.operation };
  };
}

/** Tells whether any of these operations is served at the path, by any method. */
export function serves(operations: readonly Operation[], path: string): boolean {
  const match = createRouter(operations.filter(({ servedByOperator }) => !servedByOperator))(
    '',
    path.replaceAll('%', '_'),
  );
  return match !== undefined && 'allowed' in match && match.allowed.length > 0;
}
