import { definitionOf, fieldsOf, type Shape } from '../wire/shape.ts';

export interface Route {
  /** Below the API's base path, with `:name` for a variable part. */
  path: string;
  /** The body of a successful answer, if it is JSON. */
  response?: Shape;
  /** The media type of a successful answer that is a file alone. */
  file?: string;
  /** Request headers that only this route reads, each with its meaning. */
  headers?: Readonly<Record<string, string>>;
  /** Query parameters, beside `fields`, `offset` and `limit`. Default: `identifierFiltersOf` the route. */
  query?: readonly string[];
}

export const variablesOf = ({ path }: Route): string[] => [...path.matchAll(/:(\w+)/g)].map(([, name = '']) => name);

export const returnsList = ({ response }: Route): boolean => definitionOf(response)?.form === 'list';

/** Returns the route with the most variables among those whose variables all have a value. */
export const routeFor = (routes: readonly Route[], param: (name: string) => string | undefined): Route | undefined =>
  routes
    .filter((route) => variablesOf(route).every((name) => param(name) !== undefined))
    .sort((a, b) => variablesOf(b).length - variablesOf(a).length)[0];

/** A list that has no filters of its own is filtered by its entries' identifiers, as guideline 120 shows. */
export function identifierFiltersOf(route: Route): string[] {
  if (route.query || !returnsList(route) || variablesOf(route).length > 0) return [];
  const fields = fieldsOf(route.response);
  return ['id', 'externalId'].filter((name) => Object.hasOwn(fields, name));
}

/** Returns a route's query parameters, beside `fields`, `offset` and `limit`. */
export const queryOf = (route: Route): readonly string[] => route.query ?? identifierFiltersOf(route);
