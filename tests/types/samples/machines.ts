import { machines, stateOf } from 'mwdk';
import { createActor, pathToStateValue, transition, type AnyStateMachine, type EventObject } from 'xstate';
import { getShortestPaths } from 'xstate/graph';

declare const text: string;
declare const event: EventObject;
declare const name: keyof typeof machines;

const actor = createActor(machines.disconnectionOrder).start();
actor.send({ type: 'verify' });
createActor(machines.assistOrder).getSnapshot().matches('pending.rtn');
machines.product.resolveState({ value: 'active', context: {} });

// What compiled while every machine was an AnyStateMachine.
actor.send({ type: text });
actor.send(event);
actor.send({ type: 'unknown', code: '2003' });
actor.getSnapshot().matches(text);
actor.getSnapshot().matches({ pending: 'rtn' });
actor.getSnapshot().can({ type: text });
actor.subscribe(({ value, context }) => [value.pending, value === 'anything', context.id]);
transition(machines.productOrder, machines.productOrder.resolveState({ value: text, context: {} }), event);
getShortestPaths(machines[name]).map(({ state }) => state.value);
createActor(machines[name].provide({ guards: { hasAmendment: () => false } })).send({ type: 'fail' });
export const all: Record<string, AnyStateMachine> = machines;
export let chosen = machines.productOrder;
chosen = machines.faultTicket;
chosen = all.other ?? chosen;

const { machine, state } = stateOf('productOrder', {});
const snapshot = machines[machine].resolveState({ value: pathToStateValue(state.split('.')), context: {} });
createActor(machines[machine], { snapshot }).send({ type: 'resume' });
stateOf(text, {});
// @ts-expect-error No kind has this name.
stateOf('productOrdr', {});
