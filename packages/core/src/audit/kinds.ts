// What the audit derives about each kind of resource from a profile's operations.
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Operation, Route } from '../base/rulebook/operation.ts';
import { definitionOf } from '../base/wire/shape.ts';
import { pathsOf } from '../mirror/kinds.ts';
import type { Profile } from '../registry/profile/profile.ts';
import type { KindShapes } from './vocabulary.ts';

const isRouteOf = (kind: ResourceKind, { api }: Operation, { path }: Route) => pathsOf(kind).includes(api + path);

/** Returns the kind of resource that a route creates, changes or returns. */
export const kindAt = ({ kinds }: Profile, operation: Operation, route: Route): ResourceKind | undefined =>
  kinds.find((kind) => isRouteOf(kind, operation, route));

export function shapesOf({ concepts }: Profile): Map<ResourceKind, KindShapes> {
  return new Map(
    concepts.flatMap((concept) =>
      concept.kinds.map((kind) => {
        const own = (method: string) =>
          concept.operations.find(
            (each) => each.method === method && each.routes.some((route) => isRouteOf(kind, each, route)),
          );
        const codec = own('GET')?.routes.find(({ response }) => definitionOf(response)?.form === 'struct')?.response;
        return [kind, { codec, isCreatedByOperator: own('POST') !== undefined, patch: own('PATCH')?.request }];
      }),
    ),
  );
}
