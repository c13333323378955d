import type { AnyActorRef, AnyEventObject, AnyMachineSnapshot } from 'xstate';
import type { Lifecycle, Move } from './lifecycle.ts';

/** The methods of an inspector from `@statelyai/inspect` that mwdk calls. */
export interface Inspector {
  /** Registers a resource as an actor. */
  actor(actor: AnyActorRef | string, snapshot?: InspectedSnapshot): void;
  /** Reports an event that a resource has received. */
  event(target: AnyActorRef | string, event: AnyEventObject, info?: { source?: string }): void;
  /** Reports a resource's new state. */
  snapshot(actor: AnyActorRef | string, snapshot: InspectedSnapshot, info?: { event?: AnyEventObject }): void;
}

type InspectedSnapshot = Pick<AnyMachineSnapshot, 'status' | 'value' | 'context'>;

/** A resource's creation, or one of its moves. */
export interface InspectedChange {
  kind: string;
  id: string;
  owner: string;
  lifecycle: Lifecycle;
  state: string;
  move?: Move;
}

/** Shows resources as actors. The pure `transition` emits no inspection events, so they are made here. */
export function createInspection(inspector: Inspector): (change: InspectedChange) => void {
  const live = new Set<string>();
  function show({ kind, id, owner, lifecycle, state, move }: InspectedChange): void {
    const sessionId = `${kind}:${id}`;
    // The resource's body stays out: it holds customer data, and the viewer may be on the internet.
    const snapshotIn = (at: string): InspectedSnapshot => {
      const { status, value } = lifecycle.snapshot(at);
      return { status, value, context: { id, owner } };
    };
    if (!move || !live.has(sessionId)) {
      // The inspector reads just these two fields of an actor. The root's config is the one that has the guards.
      const actor = { sessionId, logic: { config: lifecycle.machine.root.config } } as unknown as AnyActorRef;
      inspector.actor(actor, snapshotIn(move?.from ?? state));
      live.add(sessionId);
    }
    const event = { type: move?.event ?? 'xstate.init' };
    const snapshot = snapshotIn(state);
    inspector.event(sessionId, event, move && { source: move.by });
    inspector.snapshot(sessionId, snapshot, { event });
    if (lifecycle.moves(state).length === 0) live.delete(sessionId);
  }
  return (change) => {
    try {
      show(change);
    } catch {
      // The change is committed, so a failure of the inspector must not make it look failed.
    }
  };
}
