import type { HubListener } from '../../apis/appointment-tmf646/codecs.ts';
import type { ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Concept } from '../../base/rulebook/concept.ts';
import { nameOf, type Operation } from '../../base/rulebook/operation.ts';
import type { Conventions } from '../../base/wire/conventions.ts';
import type { JsonObject } from '../../base/wire/json.ts';
import type { KnownOrString } from '../../base/wire/known-or-string.ts';
import { mergePatch } from '../../base/wire/merge-patch.ts';
import type { PolicyOptions } from '../policy.ts';
import type { OperationName } from './operation-names.ts';

/** What is specific to one network owner's service. How the simulator serves it is in simulator/services.ts. */
export interface ProfileSpec {
  name: string;
  /** For the OpenAPI description. */
  info: { title: string; version: string; subject: string };
  /** Its appointment API. */
  dialect: Concept;
  /** Every API that it has, the dialect among them. */
  concepts: readonly Concept[];
  /** For the dialect's operations, and for a request that fits no operation. */
  conventions: Conventions;
  /** The values in which it differs from the default policy. */
  policy?: PolicyOptions;
  /** The resource with which callers register listeners, if they can. */
  hub?: ResourceKind<HubListener>;
  /** How much a body looks like a request of the dialect: 0 not at all, 1 it may be one, 2 it can be no other's. */
  matchScore(body: JsonObject): number;
}

export interface Profile extends ProfileSpec {
  operations: readonly Operation[];
  kinds: readonly ResourceKind[];
  /** Finds an operation by the name that `validate` takes. */
  operation<Name extends string>(name: KnownOrString<Name, OperationName>): Operation | undefined;
}

export function defineProfile(spec: ProfileSpec): Profile {
  const { concepts, dialect, conventions } = spec;
  const operations = concepts.flatMap((concept) =>
    concept === dialect ? concept.operations.map((operation) => ({ ...operation, conventions })) : concept.operations,
  );
  const byName = new Map<string, Operation>(operations.map((operation) => [nameOf(operation), operation]));
  return { ...spec, operations, kinds: concepts.flatMap(({ kinds }) => kinds), operation: (name) => byName.get(name) };
}

/** Marks an API as assumed, for a network owner whose own specification of it we do not have. */
export const borrowed = (concept: Concept): Concept => ({
  ...concept,
  operations: concept.operations.map((operation) => ({ ...operation, assumed: true })),
});

/** Returns the profile's policy with the user's options merged into it. */
export const policyUnder = ({ policy }: Profile, options: PolicyOptions | undefined): PolicyOptions | undefined =>
  policy && options !== undefined ? (mergePatch(policy, options) as PolicyOptions) : (policy ?? options);
