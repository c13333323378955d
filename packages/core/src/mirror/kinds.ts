// What the mirror needs to know of a kind of resource, all of it derived from the kind, its machines and its codec.
import { statusOf, type Lifecycle, type Move } from '../base/lifecycle/lifecycle.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { Profile } from '../registry/profile/profile.ts';
import { profiles } from '../registry/profile/profiles.ts';
import type { Operation } from '../base/rulebook/operation.ts';
import { isObject, quote, type JsonObject } from '../base/wire/json.ts';
import { mergePatch } from '../base/wire/merge-patch.ts';
import { DescribedType, type Shape } from '../base/wire/shape.ts';
import { EVENT_TYPES } from './event-types.ts';

const notified = new Set<string>(Object.values(EVENT_TYPES).map(([name]) => name));
const mirroredIn = ({ kinds }: Profile) => kinds.filter(({ name }) => notified.has(name));

export const findKind = (name: string, profile: Profile): ResourceKind | undefined =>
  notified.has(name) ? profile.kinds.find((kind) => kind.name === name) : undefined;

export function kindNamed(name: string, profile: Profile): ResourceKind {
  const kind = findKind(name, profile);
  if (kind) return kind;
  const names = mirroredIn(profile).map((each) => each.name);
  throw new TypeError(`The mirror holds no ${quote(name)}. Use one of: ${names.join(', ')}.`);
}

/** A notification does not say whether a work order is an order's or a ticket's, so kinds with one event key are held as one. */
const likeKinds = new Map(
  Object.values(profiles).flatMap(({ kinds }) =>
    kinds.map((kind) => [kind, kinds.filter(({ eventKey }) => eventKey === kind.eventKey)] as const),
  ),
);
const alike = (kind: ResourceKind) => likeKinds.get(kind) ?? [kind];

/** The kind whose resources an operation answers with. */
export const kindAnswering = (operation: Operation, profile: Profile): ResourceKind | undefined =>
  mirroredIn(profile).find((kind) =>
    operation.routes.some((route) => {
      const collection = operation.api + route.path.replace(/\/:id$|\/externalId\/:\w+$/, '');
      return alike(kind).some(({ path }) => path === collection);
    }),
  );

function requiredIn(codec: Shape | undefined): string[] | undefined {
  const anatomy = codec instanceof DescribedType ? codec.anatomy : undefined;
  return anatomy?.form === 'struct' ? Object.keys(anatomy.required) : undefined;
}

const required = new Map(
  Object.values(profiles).flatMap((profile) =>
    profile.operations.flatMap((operation) => {
      const fields = operation.routes.map(({ response }) => requiredIn(response)).find(Boolean);
      return operation.method === 'GET' && fields ? [[kindAnswering(operation, profile), fields] as const] : [];
    }),
  ),
);

/** Whether an image lacks none of the required fields. A donor is never shown some, so only those it has had count. */
export function looksWhole(kind: ResourceKind, image: JsonObject, held: JsonObject): boolean {
  const lacks = (required.get(kind) ?? ['href']).filter((field) => image[field] === undefined);
  return lacks.length === 0 || (image.href !== undefined && lacks.every((field) => held[field] === undefined));
}

export function identityOf(kind: ResourceKind, image: JsonObject): string | undefined {
  const field = kind.mirror?.idField ?? 'id';
  const fromHref = field === 'id' && typeof image.href === 'string' ? image.href.split('/').pop() : undefined;
  return asId(image[field] ?? fromHref);
}

export const asId = (id: unknown): string | undefined =>
  (typeof id === 'string' || typeof id === 'number') && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(String(id))
    ? String(id)
    : undefined;

function mergeById(held: unknown, sent: unknown[]): unknown[] {
  const merged = Array.isArray(held) ? [...(held as unknown[])] : [];
  for (const entry of sent) {
    const id = isObject(entry) ? asId(entry.id) : undefined;
    const at = id === undefined ? -1 : merged.findIndex((each) => isObject(each) && asId(each.id) === id);
    if (at < 0) merged.push(entry);
    else merged[at] = mergePatch(merged[at], entry);
  }
  return merged;
}

/** RFC 7386, but for the fields that the kind merges by id or replaces whole. */
export function mergeImage(kind: ResourceKind, held: JsonObject, image: JsonObject): JsonObject {
  const merged = mergePatch(held, image) as JsonObject;
  for (const field of kind.mirror?.mergedById ?? []) {
    const sent = image[field];
    if (Array.isArray(sent)) merged[field] = mergeById(held[field], sent);
  }
  for (const field of kind.mirror?.replaced ?? []) if (isObject(image[field])) merged[field] = image[field];
  return merged;
}

/** The hooks of a kind expect a sound body, and what comes from outside may be anything. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Where a body stands: its machine, and the states that it may be in. A status that the machine lacks gives none. */
export interface Standing {
  lifecycle: Lifecycle;
  states: string[];
}

export function standingOf(kind: ResourceKind, body: JsonObject): Standing | undefined {
  const standings = alike(kind).map((each) => standingAs(each, body));
  return standings.find((standing) => standing?.states.length) ?? standings[0];
}

function standingAs(kind: ResourceKind, body: JsonObject): Standing | undefined {
  // A hook that looks a type up by name may find `constructor`.
  const picked = attempt(() => kind.lifecycleOf?.(body));
  const lifecycle = kind.lifecycles.find((each) => each === picked) ?? kind.lifecycles[0];
  const state = attempt(() => kind.stateOf?.(body));
  if (state !== undefined && lifecycle.states.includes(state)) return { lifecycle, states: [state] };
  const status = statusIn(kind, body);
  if (status === undefined) return undefined;
  return { lifecycle, states: lifecycle.states.filter((each) => statusOf(each) === status) };
}

export function statusIn({ statusField }: ResourceKind, body: JsonObject): string | undefined {
  const field = body[statusField];
  const status = isObject(field) ? field[statusField] : field;
  return typeof status === 'string' ? status : undefined;
}

/** The states themselves, and all that some moves lead to from them. */
export function reachable(lifecycle: Lifecycle, from: readonly string[], by: (move: Move) => boolean = () => true) {
  const found = new Set(from.filter((state) => lifecycle.states.includes(state)));
  for (const state of found) for (const move of lifecycle.moves(state)) if (by(move)) found.add(move.to);
  return found;
}
