// Which kinds of resource the mirror holds, and what it derives about them from the registry.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import { quote } from '../base/wire/json.ts';
import { definitionOf, type Shape } from '../base/wire/shape.ts';
import { EVENT_TYPES } from '../registry/events.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { profiles } from '../registry/profile/profiles.ts';

const MIRRORED_NAMES = new Set<string>(Object.values(EVENT_TYPES).map(({ kind }) => kind));

export const findKind = (name: string, profile: Profile): ResourceKind | undefined =>
  MIRRORED_NAMES.has(name) ? profile.kinds.find((kind) => kind.name === name) : undefined;

/** Returns the profile's kinds that have notifications. */
export const mirroredKinds = (profile: Profile): ResourceKind[] =>
  [...MIRRORED_NAMES].flatMap((name) => findKind(name, profile) ?? []);

/** @throws TypeError if the mirror holds no kind of that name. */
export function kindNamed(name: string, profile: Profile): ResourceKind {
  const kind = findKind(name, profile);
  if (kind) return kind;
  const names = profile.kinds.map((each) => each.name).filter((each) => MIRRORED_NAMES.has(each));
  throw new TypeError(`The mirror holds no ${quote(name)}. Use one of: ${names.join(', ')}.`);
}

const sameEventKey = new Map(
  Object.values(profiles).flatMap(({ kinds }) =>
    kinds.map((kind) => [kind, kinds.filter(({ eventKey }) => eventKey === kind.eventKey)] as const),
  ),
);

/**
 * Returns the kinds that have this kind's event key, itself included. A notification does not tell them apart, so the
 * mirror stores them as one kind. An order's work order and a ticket's work order are such a pair.
 */
export const kindsStoredAs = (kind: ResourceKind): readonly ResourceKind[] => sameEventKey.get(kind) ?? [kind];

/** Returns the paths of a kind's collection and of one resource in it, as routes spell them. */
export function pathsOf({ path, mirror }: ResourceKind): string[] {
  const field = mirror?.idField;
  return [path, `${path}/:id`, ...(field ? [`${path}/${field}/:${field}`] : [])];
}

/** Returns the mirrored kind whose resources an operation answers with, if there is one. */
export function kindReturnedBy({ api, routes }: Operation, profile: Profile): ResourceKind | undefined {
  const served = routes.map(({ path }) => api + path);
  return mirroredKinds(profile).find((kind) =>
    // The profile may come from the package's other build, whose kinds `kindsStoredAs` does not know.
    profile.kinds
      .filter(({ eventKey }) => eventKey === kind.eventKey)
      .flatMap(pathsOf)
      .some((path) => served.includes(path)),
  );
}

function requiredIn(codec: Shape | undefined): string[] | undefined {
  const definition = definitionOf(codec);
  return definition?.form === 'struct' ? Object.keys(definition.required) : undefined;
}

const requiredFields = new Map(
  Object.values(profiles).flatMap((profile) =>
    profile.operations.flatMap((operation) => {
      const fields = operation.routes.map(({ response }) => requiredIn(response)).find(Boolean);
      return operation.method === 'GET' && fields ? [[kindReturnedBy(operation, profile), fields] as const] : [];
    }),
  ),
);

/** Returns the fields that a GET of this kind always answers with. For a kind with no GET, that is `href` alone. */
export const requiredFieldsOf = (kind: ResourceKind): readonly string[] => requiredFields.get(kind) ?? ['href'];

/**
 * Calls one of a kind's functions, and returns undefined if it throws. Those functions expect a valid body, but the
 * mirror's bodies come from outside, and may be partial or malformed.
 */
export function tryCall<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}
