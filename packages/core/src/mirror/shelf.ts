// Where the mirror keeps resources, in the store.
import type { InspectedChange } from '../base/lifecycle/inspection.ts';
import type { ResourceKind } from '../base/lifecycle/resource.ts';
import type { StoreReader, StoreTransaction } from '../base/ports.ts';
import { decisionOn, type Rules } from './decisions.ts';
import { reachable, statusIn, asId } from './kinds.ts';
import { reflect, type Reflected, type Reflection, type Sight } from './reflection.ts';

export const ALL = 'all';
export const AWAITING = 'awaiting';
export const withStatus = (status: string): string => `status:${status}`;

/** Several operators' mirrors, and a simulator too, can share one store. */
export const collectionOf = (space: string, name: string): string => `mirror:${space}:${name}`;

export const loadReflection = async (reader: StoreReader, space: string, kind: ResourceKind, id: string) =>
  (await reader.get(collectionOf(space, kind.name), id)) as Reflection | undefined;

export async function shelve(
  transaction: StoreTransaction,
  rules: Rules,
  kind: ResourceKind,
  id: string,
  sight: (held: Reflection) => Sight,
): Promise<Reflected> {
  const collection = collectionOf(rules.space, kind.name);
  await transaction.lock(`${collection}#${id}`);
  const held = (await loadReflection(transaction, rules.space, kind, id)) ?? { id, arrivals: 0, versions: [] };
  const reflected = reflect(kind, held, sight(held));
  const { reflection, body } = reflected;
  const status = asId(statusIn(kind, body));
  const awaits = decisionOn(kind, id, body, reflection.versions, rules) !== undefined;
  const keys = [ALL, ...(status ? [withStatus(status)] : []), ...(awaits ? [AWAITING] : [])];
  await transaction.put(collection, id, reflection, { keys });
  return reflected;
}

/** What the inspector is told. The wire does not name the event, so it is the machine's move between the two states. */
export function sightingOf(
  kind: ResourceKind,
  owner: string,
  { reflection, before, after }: Reflected,
  notified: boolean,
): InspectedChange | undefined {
  const [from, state] = [before?.states[0], after?.states[0]];
  if (!after || state === undefined || state === from) return undefined;
  const { lifecycle } = after;
  const [known] = reachable(lifecycle, from === undefined ? [] : [from]);
  const moves = known === undefined ? [] : lifecycle.moves(known).filter(({ to }) => to === state);
  const move = moves.find(({ notifies = [] }) => notifies.length > 0 === notified) ?? moves[0];
  return { kind: kind.name, id: reflection.id, owner, lifecycle, state, move };
}
