import type { InspectedChange } from '../base/lifecycle/inspection.ts';
import type { ResourceUpdate } from './update.ts';

/**
 * Describes an update for an XState inspector, or returns undefined if the state did not change. The wire does not say
 * which event happened, so it is inferred from the lifecycle's moves between the two states.
 */
export function inspectedChangeOf(
  { kind, record, before, after }: ResourceUpdate,
  owner: string,
  source: 'notification' | 'answer',
): InspectedChange | undefined {
  const [from, state] = [before?.states[0], after?.states[0]];
  if (!after || state === undefined || state === from) return undefined;
  const { lifecycle } = after;
  // A partial body may have been read with another lifecycle, whose state this one lacks.
  const isKnown = from !== undefined && lifecycle.states.includes(from);
  const moves = isKnown ? lifecycle.moves(from).filter(({ to }) => to === state) : [];
  const likeliest = moves.find(({ notifies = [] }) => (notifies.length > 0 ? 'notification' : 'answer') === source);
  return { kind: kind.name, id: record.id, owner, lifecycle, state, move: likeliest ?? moves[0] };
}
