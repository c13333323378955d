// The answers and handlers that every API shares.
import type { Lifecycle } from '../../base/lifecycle/lifecycle.ts';
import type { Resource, ResourceKind } from '../../base/lifecycle/resource.ts';
import type { Operation } from '../../base/rulebook/operation.ts';
import { refusal } from '../../base/wire/error.ts';
import { etagOf } from '../../base/wire/etag.ts';
import { quote } from '../../base/wire/json.ts';
import { ownedBy } from '../engine/records.ts';
import { handle, type Call, type Handler, type Reply } from '../engine/service.ts';
import type { Work } from '../engine/work.ts';

export const notFound = (kind: ResourceKind, id: string) =>
  refusal('NotFound', `You have no ${kind.name} ${quote(id)}.`);

export const viewOf = <Body, Data>(kind: ResourceKind<Body, Data>, resource: Resource<Body, Data>, operator: string) =>
  resource.owner === operator ? resource.body : kind.viewForOthers?.(resource, operator);

/** Answers with the part of a resource that the operator may see, or with 404 if there is none. */
export function show<Body, Data>(
  work: Work,
  kind: ResourceKind<Body, Data>,
  resource: Resource<Body, Data>,
  operator: string,
): Reply {
  const body = viewOf(kind, resource, operator);
  if (body === undefined) throw notFound(kind, resource.id);
  const links = async () => {
    const self = work.href(kind, resource.id);
    const moves = resource.owner === operator ? await work.allowedMoves(kind, resource) : [];
    const actions = moves.flatMap(({ event, by }) => {
      const link = by === 'operator' && kind.links?.[event];
      if (!link) return [];
      const path = link.pathOf?.(resource.body) ?? link.path;
      return [[event, { href: path ? work.config.baseUrl + path : self, method: link.method }] as const];
    });
    return { self: { href: self }, ...Object.fromEntries(actions) };
  };
  return { body, etag: etagOf(body), links };
}

/** Stores a new resource, and shows it to its owner. */
export async function showNew<Body extends { id: string }, Data>(
  work: Work,
  kind: ResourceKind<Body, Data>,
  fresh: { owner: string; body: Body; data: Data; notifies?: readonly string[] },
): Promise<Reply> {
  return show(work, kind, await work.create(kind, { id: fresh.body.id, ...fresh }), fresh.owner);
}

export async function showOne(work: Work, kind: ResourceKind, id: string, operator: string): Promise<Reply> {
  const resource = await work.load(kind, id);
  if (!resource) throw notFound(kind, id);
  return show(work, kind, resource, operator);
}

/** Returns one page of a list that is already in memory. */
export const cutPage = <Entry>(all: readonly Entry[], { offset, limit }: Call['page']) => ({
  body: all.slice(offset, offset + limit),
  total: all.length,
});

/** Returns one page of the resources under an index key. The caller must be allowed to see all of them in full. */
export async function showPage(work: Work, kind: ResourceKind, key: string, { page }: Call): Promise<Reply> {
  const found = await work.browse(kind, key, page);
  return { body: found.map(({ body }) => body), total: await work.count(kind, key) };
}

/** GET of one resource by its id, or of the caller's list where the operation has that route. */
export const retrieve = (operation: Operation, kind: ResourceKind): Handler =>
  handle(operation, (work, call) =>
    call.params.id === undefined
      ? showPage(work, kind, ownedBy(call.sender), call)
      : showOne(work, kind, call.params.id, call.sender),
  );

/** PATCH of the caller's own resource, by its id. `run` returns the resource as it is afterwards. */
export function update<Patch, Body, Data, L extends Lifecycle>(
  operation: Operation<Patch, Body>,
  kind: ResourceKind<Body, Data, L>,
  run: (work: Work, resource: Resource<Body, Data, L>, patch: Patch) => Promise<Resource<Body, Data>>,
): Handler<Patch, Resource<Body, Data, L>> {
  return {
    operation,
    async target(work, { params: { id = '' }, sender }) {
      const resource = await work.load(kind, id);
      if (resource?.owner !== sender) throw notFound(kind, id);
      return resource;
    },
    run: async (work, { body, sender }, resource) => show(work, kind, await run(work, resource, body), sender),
  };
}
